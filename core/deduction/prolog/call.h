// What the built-in goals are written with.
#pragma once

#include "core/deduction/prolog/solver.h"

namespace chartroom::logic {

/// One call of a built-in goal.
struct Call {
    Call(Solver& in, Ref called) : solver(in), heap(in.heap), goal(called) {}

    Ref operator[](std::size_t index) const { return heap.argument(goal, index); }
    Tag tag(std::size_t index) const { return heap[(*this)[index]].tag; }
    bool gives(std::size_t index, Ref value) const { return heap.unify((*this)[index], value); }
    Ref integer(std::size_t value) const { return heap.number(Node::of(static_cast<std::int64_t>(value))); }
    [[noreturn]] void fail(const char* wanted) const { throw ProgramError(solver.caller() + " needs " + wanted); }

    std::partial_ordering order() const { return heap.compare((*this)[0], (*this)[1], solver.atoms); }
    std::partial_ordering values() const {
        const Node a = evaluate(heap, solver.atoms, (*this)[0]), b = evaluate(heap, solver.atoms, (*this)[1]);
        return a.tag == Tag::Integer && b.tag == Tag::Integer ? a.integer() <=> b.integer() : a.real() <=> b.real();
    }
    std::vector<Ref> list(std::size_t index) const {
        Ref tail;
        std::vector<Ref> members = heap.members((*this)[index], tail);
        if (!heap.is(tail, known("[]"), 0)) fail("a closed list");
        heap.spend(members.size());
        return members;
    }
    std::string text(Ref atomic) const {
        if (heap[atomic].isNumber()) return TermWriter(heap, solver.atoms, solver.program.operators).write(atomic);
        if (heap.isText(atomic)) return heap.textOf(atomic, solver.atoms);
        if (heap.isVariable(atomic) || heap.functor(atomic).arity > 0) fail("an atom or a number");
        heap.spend(solver.atoms[heap.functor(atomic).name].size());
        return solver.atoms[heap.functor(atomic).name];
    }
    /// Also of a list of characters or codes.
    std::string anyText(std::size_t index) const;
    Ref atom(const std::string& name) const {
        heap.spend(100 + name.size()); // atoms are never freed
        return heap.atom(solver.atoms.intern(name));
    }

    Solver& solver;
    Heap& heap;
    Ref goal;
};

using BuiltinTable = std::map<std::pair<std::string_view, std::uint32_t>, Builtin>;
/// Those about spelling, numbers and output.
BuiltinTable textBuiltins();

} // namespace chartroom::logic

#include "core/deduction/prolog/clauses.h"

#include <algorithm>

namespace chartroom::logic {

bool isList(const Heap& heap, Ref term) {
    return heap.is(term, known("[|]"), 2) || heap.is(term, known("[]"), 0) || heap.isText(term);
}
bool isConnective(const Heap& heap, Ref goal) {
    return heap.is(goal, known(","), 2) || heap.is(goal, known(";"), 2) || heap.is(goal, known("->"), 2) ||
           heap.is(goal, known("*->"), 2);
}

std::vector<Ref> terminals(const Heap& heap, Ref list) {
    Ref tail;
    std::vector<Ref> words = heap.members(list, tail);
    if (!heap.is(tail, known("[]"), 0)) throw ProgramError("a list of words must be closed");
    return words;
}

bool hasCut(const Heap& heap, Ref body) {
    if (heap.is(body, known("->"), 2) || heap.is(body, known("*->"), 2)) return hasCut(heap, heap.argument(body, 1));
    if (heap.is(body, known("{}"), 1)) return hasCut(heap, heap.argument(body, 0));
    return heap.is(body, known("!"), 0) ||
           (isConnective(heap, body) && (hasCut(heap, heap.argument(body, 0)) || hasCut(heap, heap.argument(body, 1))));
}

WrittenClause takeApart(Heap& heap, Ref clause, ClauseId origin) {
    const bool isDcg = heap.is(clause, known("-->"), 2),
               isRule = isDcg || heap.is(clause, known(":-"), 2) || heap.is(clause, known("<-"), 2);
    WrittenClause parts{isRule ? heap.argument(clause, 0) : clause,
                        {},
                        isRule ? heap.argument(clause, 1) : heap.atom(known("true")),
                        isDcg,
                        origin};
    if (heap.is(parts.head, known("@"), 2)) {
        parts.formula = heap.argument(parts.head, 1);
        parts.head = heap.argument(parts.head, 0);
    }
    if (heap.is(parts.head, known(","), 2)) {
        if (!isDcg || !isList(heap, heap.argument(parts.head, 1)))
            throw ProgramError(isDcg ? "after the head of a DCG rule only a list can stand, to be pushed back"
                                     : "a clause has one head");
        parts.pushback = heap.argument(parts.head, 1);
        parts.head = heap.argument(parts.head, 0);
    }
    if (heap.is(parts.head, known("->"), 2)) throw ProgramError("the arrow of a DCG rule is '-->'");
    if (heap.isVariable(parts.head))
        throw ProgramError(
            "a name that starts with a capital is a variable; write the head and its goals in lower case");
    if (!heap.functor(parts.head).name || isConnective(heap, parts.head) || isList(heap, parts.head))
        throw ProgramError("the head of a clause must be an atom or a compound term");
    return parts;
}

Ref dcgGoal(Heap& heap, Ref body, Ref input, Ref rest) {
    const auto part = [&](std::size_t index, Ref from, Ref to) {
        return dcgGoal(heap, heap.argument(body, index), from, to);
    };
    const auto consumingNothing = [&](Ref goal) {
        return heap.make(known(","), {goal, heap.make(known("="), {input, rest})});
    };
    if (heap.isVariable(body)) return heap.make(known("phrase"), {body, input, rest});
    if (!heap.functor(body).name)
        throw ProgramError("a number cannot stand in the body of a DCG rule; put it in a list");
    if (isConnective(heap, body)) {
        const Ref middle = heap.variable();
        const bool either = heap.is(body, known(";"), 2);
        return heap.make(heap.functor(body).name,
                         {part(0, input, either ? rest : middle), part(1, either ? input : middle, rest)});
    }
    if (heap.isText(body)) return heap.make(known("$letters"), {body, input, rest});
    if (heap.is(body, known("{}"), 0)) return heap.make(known("="), {input, rest});
    if (isList(heap, body)) return heap.make(known("="), {input, heap.list(terminals(heap, body), rest)});
    if (heap.is(body, known("{}"), 1)) return consumingNothing(heap.argument(body, 0));
    if (heap.is(body, known("!"), 0)) return consumingNothing(body);
    if (heap.is(body, known("\\+"), 1))
        return consumingNothing(heap.make(known("\\+"), {part(0, input, heap.variable())}));
    if (heap.is(body, known("@"), 2)) return heap.make(known("@"), {part(0, input, rest), heap.argument(body, 1)});
    return heap.extended(body, std::array{input, rest});
}

WrittenClause withStrings(Heap& heap, const WrittenClause& clause) {
    if (!clause.isDcg) return clause;
    const Ref input = heap.variable(), rest = heap.variable();
    const Ref middle = clause.pushback ? heap.variable() : rest;
    Ref body = dcgGoal(heap, clause.body, input, middle);
    if (clause.pushback) body = heap.make(known(","), {body, dcgGoal(heap, clause.pushback, rest, middle)});
    return {heap.extended(clause.head, std::array{input, rest}), clause.formula, body, false, clause.origin};
}

namespace {
// A variable that stands as a goal is called, so a cut in its value is its own.
Ref withCalls(Heap& heap, Ref body) {
    if (heap.isVariable(body)) return heap.make(known("call"), {body});
    if (!isConnective(heap, body)) return body;
    return heap.make(heap.functor(body).name,
                     {withCalls(heap, heap.argument(body, 0)), withCalls(heap, heap.argument(body, 1))});
}
} // namespace

// The solver keeps the product of the preferences met so far. A number scales it; a formula replaces the body's share.
Term solverClause(Heap& heap, const WrittenClause& clause) {
    Ref body = withCalls(heap, clause.body);
    if (clause.formula && heap[clause.formula].isNumber()) {
        body = heap.make(known(","), {heap.make(known("$scale"), {clause.formula}), body});
    } else if (clause.formula) {
        const Ref outer = heap.variable();
        body = conjunction(heap, std::array{heap.make(known("$enter"), {outer}), body,
                                            heap.make(known("$prefer"), {outer, clause.formula})});
    }
    return heap.store(heap.make(known(":-"), {clause.head, body}));
}

std::vector<Ref> conjuncts(const Heap& heap, Ref body) {
    if (!heap.is(body, known(","), 2)) return {body};
    std::vector<Ref> goals = conjuncts(heap, heap.argument(body, 0));
    std::ranges::copy(conjuncts(heap, heap.argument(body, 1)), std::back_inserter(goals));
    return goals;
}

Ref conjunction(Heap& heap, std::span<const Ref> goals) {
    if (goals.empty()) return heap.atom(known("true"));
    return goals.size() == 1 ? goals.front()
                             : heap.make(known(","), {goals.front(), conjunction(heap, goals.subspan(1))});
}

void forEachGoal(Heap& heap, Ref body, const std::function<void(Ref)>& visit) {
    if (isConnective(heap, body)) {
        for (const Ref part : heap.arguments(body)) forEachGoal(heap, part, visit);
    } else if (heap.is(body, known("\\+"), 1) || heap.is(body, known("once"), 1) || heap.is(body, known("@"), 2) ||
               heap.is(body, known("head"), 1)) {
        forEachGoal(heap, heap.argument(body, 0), visit);
    } else if (heap.functor(body).name) {
        visit(body);
    }
}

std::vector<Ref> loneWordVariables(const Heap& heap, const WrittenClause& clause) {
    std::vector<Ref> words;
    for (std::vector<Ref> open{clause.body}; !open.empty();) {
        Ref part = open.back();
        open.pop_back();
        if (isConnective(heap, part)) std::ranges::copy(heap.arguments(part), std::back_inserter(open));
        else
            std::ranges::copy_if(heap.members(part, part), std::back_inserter(words),
                                 [&](Ref word) { return heap.isVariable(word); });
    }
    std::map<Ref, int> uses;
    for (std::vector<Ref> open{clause.head, clause.body}; !words.empty() && !open.empty();) {
        const Ref part = open.back();
        open.pop_back();
        if (++uses[part] == 1) std::ranges::copy(heap.arguments(part), std::back_inserter(open));
    }
    std::erase_if(words, [&](Ref word) { return uses[heap.resolve(word)] > 1; });
    return words;
}

void forEachNonterminal(const Heap& heap, Ref body, const std::function<void(Ref)>& visit) {
    if (isConnective(heap, body))
        for (const Ref part : heap.arguments(body)) forEachNonterminal(heap, part, visit);
    else if (heap.is(body, known("\\+"), 1) || heap.is(body, known("@"), 2))
        forEachNonterminal(heap, heap.argument(body, 0), visit);
    else if (const Atom name = heap.functor(body).name; name && !isList(heap, body) && name != known("{}") &&
                                                        name != known("!") && name != known("call") &&
                                                        name != known("phrase"))
        visit(body);
}

Ref mostGeneral(Heap& heap, Functor functor) {
    std::vector<Ref> arguments(functor.arity);
    std::ranges::generate(arguments, [&] { return heap.variable(); });
    return heap.make(functor.name, arguments);
}

} // namespace chartroom::logic

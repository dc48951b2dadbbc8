// X-corner goals, by the transformation that makes a top-down prover work bottom-up from a corner:
//
//     Goal             :- '$leaf'(Leaf), '$connect'(Leaf, Goal).
//     '$leaf'(Head)    :- Body.                                       for a clause without a corner
//     '$connect'(X, X).
//     '$connect'(Corner, Goal) :- OtherGoals, '$connect'(Head, Goal).  for a clause with one
//
// The arguments that every clause shares between its head and its corner, such as the start of the string or the
// logical form, pass from the goal straight down to the leaf. That is the top-down part.
#include "core/deduction/translate.h"

#include <algorithm>

namespace chartroom::logic {
namespace {
bool isCornerType(GoalType type) { return type == GoalType::LeftCorner || type == GoalType::HeadCorner; }

/// Takes the corner out of the goals; none if the clause has no corner.
Ref takeCorner(const Heap& heap, const Program& program, GoalType type, std::vector<Ref>& goals) {
    const auto place = type == GoalType::LeftCorner
                           ? goals.begin()
                           : std::ranges::find_if(goals, [&](Ref goal) { return heap.is(goal, known("head"), 1); });
    if (place == goals.end()) return {};
    const Ref corner = heap.is(*place, known("head"), 1) ? heap.argument(*place, 0) : *place;
    if (program.typeOf(heap.functor(corner)) != type) return {};
    goals.erase(place);
    return corner;
}

Ref skeleton(Heap& heap, Functor functor) {
    std::vector<Ref> arguments(functor.arity);
    std::ranges::generate(arguments, [&] { return heap.variable(); });
    return heap.make(functor.name, arguments);
}

void compileType(Heap& heap, Program& program, const std::vector<WrittenClause>& clauses, GoalType type) {
    const Ref tag = heap.number(Node::of(static_cast<std::int64_t>(type)));
    const auto leaf = [&](Ref goal) { return heap.make(known("$leaf"), {goal, tag}); };
    const auto connect = [&](Ref small, Ref large) { return heap.make(known("$connect"), {small, large, tag}); };
    const auto add = [&](const WrittenClause& clause) {
        program.predicates[heap.functor(clause.head)].clauses.push_back({solverClause(heap, clause), clause.origin});
    };
    const auto fromEnd = [&](Ref goal, std::size_t place) {
        return place < heap.functor(goal).arity ? heap.argument(goal, heap.functor(goal).arity - 1 - place) : Ref();
    };

    const Ref same = heap.variable();
    add({connect(same, same), {}, heap.atom(known("true")), false, {}});
    std::vector<Functor> members;
    std::vector<bool> shared(16, true); // by place, counted from the last argument
    for (const WrittenClause& written : clauses) {
        WrittenClause clause = withStrings(heap, written);
        if (program.typeOf(heap.functor(clause.head)) != type) continue;
        if (std::ranges::count(members, heap.functor(clause.head)) == 0) members.push_back(heap.functor(clause.head));
        std::vector<Ref> goals = conjuncts(heap, clause.body);
        const Ref head = clause.head, corner = takeCorner(heap, program, type, goals), goal = heap.variable();
        for (std::size_t place = 0; corner && place < shared.size(); ++place)
            shared[place] = shared[place] && fromEnd(head, place) && fromEnd(corner, place) &&
                            heap.compare(fromEnd(head, place), fromEnd(corner, place), program.atoms) == 0;
        if (corner) goals.push_back(connect(head, goal));
        add({corner ? connect(corner, goal) : leaf(head), clause.formula, conjunction(heap, goals), false,
             clause.origin});
    }
    for (const Functor member : members) {
        program.predicates[member].clauses.clear();
        for (const Functor bottom : members) {
            const Ref goal = skeleton(heap, member), start = skeleton(heap, bottom);
            for (std::size_t place = 0; place < std::min<std::size_t>({shared.size(), member.arity, bottom.arity});
                 ++place)
                if (shared[place]) heap.unify(fromEnd(goal, place), fromEnd(start, place));
            add({goal, {}, conjunction(heap, std::array{leaf(start), connect(start, goal)}), false, {}});
        }
    }
}
} // namespace

void compileCorners(Heap& heap, Program& program, const std::vector<WrittenClause>& clauses) {
    if (std::ranges::none_of(program.predicates, [](const auto& entry) { return isCornerType(entry.second.type); }))
        return;
    for (const GoalType type : {GoalType::LeftCorner, GoalType::HeadCorner}) compileType(heap, program, clauses, type);
}

} // namespace chartroom::logic

// From a clause as it is written to the forms that are run. Each function throws ProgramError for what is not
// supported.
#pragma once

#include "core/deduction/program.h"

#include <functional>

namespace chartroom::logic {

struct WrittenClause {
    Ref head;
    Ref formula; ///< after '@' in the head, if there is one
    Ref body;
    bool isDcg = false;
    ClauseId origin;
};

WrittenClause takeApart(Heap& heap, Ref clause, ClauseId origin);
/// The same as an ordinary clause: a DCG rule gains its two string arguments.
WrittenClause withStrings(Heap& heap, const WrittenClause& clause);
/// A DCG body as a goal over a difference list.
Ref dcgGoal(Heap& heap, Ref body, Ref input, Ref rest);
/// Head :- Body for the solver, with the goals that work out its preference.
Term solverClause(Heap& heap, const WrittenClause& clause);

/// The goals of a conjunction.
std::vector<Ref> conjuncts(const Heap& heap, Ref body);
Ref conjunction(Heap& heap, std::span<const Ref> goals);
/// Calls `visit` for each goal of an ordinary clause's body, inside control constructs too.
void forEachGoal(Heap& heap, Ref body, const std::function<void(Ref)>& visit);

/// The variables that stand as a word in a DCG rule, and nowhere else in it.
std::vector<Ref> loneWordVariables(const Heap& heap, const WrittenClause& clause);

/// The chart items for a clause: one for each way through the disjunctions that hold a waiting goal. `waits` is asked
/// about predicates as the solver knows them, so about nonterminals with their string arguments.
std::vector<Term> itemsOf(Heap& heap, const WrittenClause& clause, const std::function<bool(Functor)>& waits);

/// Replaces the clauses of the x-corner predicates by ones that start from a leaf and climb through the corners.
void compileCorners(Heap& heap, Program& program, const std::vector<WrittenClause>& clauses);

} // namespace chartroom::logic

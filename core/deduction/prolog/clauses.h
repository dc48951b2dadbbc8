// From a clause as it is written to the form that is run. Each function throws ProgramError for what has no meaning.
#pragma once

#include "core/deduction/prolog/database.h"

#include <functional>

namespace chartroom::logic {

struct WrittenClause {
    Ref head;
    Ref formula; ///< after '@' in the head, if there is one
    Ref body;
    bool isDcg = false;
    ClauseId origin;
    Ref pushback{};
};

WrittenClause takeApart(Heap& heap, Ref clause, ClauseId origin);
/// The same as an ordinary clause: a DCG rule gains its two string arguments.
WrittenClause withStrings(Heap& heap, const WrittenClause& clause);
/// A DCG body as a goal over a difference list.
Ref dcgGoal(Heap& heap, Ref body, Ref input, Ref rest);
/// Head :- Body for the solver, with the goals that work out its preference.
Term solverClause(Heap& heap, const WrittenClause& clause);

/// A list or a string.
bool isList(const Heap& heap, Ref term);
std::vector<Ref> terminals(const Heap& heap, Ref list);
/// A conjunction, a disjunction or a condition.
bool isConnective(const Heap& heap, Ref goal);
/// One that would cut the clause that has this body, be it plain or a DCG's.
bool hasCut(const Heap& heap, Ref body);
/// The goals of a conjunction.
std::vector<Ref> conjuncts(const Heap& heap, Ref body);
Ref conjunction(Heap& heap, std::span<const Ref> goals);
/// Calls `visit` for each goal of an ordinary clause's body, inside control constructs too.
void forEachGoal(Heap& heap, Ref body, const std::function<void(Ref)>& visit);
/// Calls `visit` for each nonterminal of a DCG body, under a negation too.
void forEachNonterminal(const Heap& heap, Ref body, const std::function<void(Ref)>& visit);
/// The variables that stand as a word in a DCG rule, and nowhere else in it.
std::vector<Ref> loneWordVariables(const Heap& heap, const WrittenClause& clause);
/// With a fresh variable for each argument.
Ref mostGeneral(Heap& heap, Functor functor);

} // namespace chartroom::logic

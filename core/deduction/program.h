// A definite-clause program, compiled twice: as clauses for top-down resolution, and as items for the chart.
#pragma once

#include "core/deduction/index.h"
#include "core/deduction/prolog/syntax.h"
#include "core/text/diagnostic.h"

namespace chartroom::logic {

/// Built-in goals are the fifth type; they have no Predicate.
enum class GoalType : std::uint8_t { TopDown, Waiting, LeftCorner, HeadCorner, Chart };

/// What a waiting predicate needs from its caller, even under the bottom-up strategy.
enum class Demand : std::uint8_t {
    Nothing,
    Goal,      ///< a prediction, for without one it has endless lemmas
    ExactGoal, ///< one that is neither cut off nor served by a more general one, for it tests its arguments
};

/// The place of a clause or DCG rule in the text. The library's clauses have none.
using ClauseId = RuleId;

struct Clause {
    Term term; ///< Head :- Body
    ClauseId origin;
};

struct Predicate {
    GoalType type = GoalType::TopDown;
    bool isNonterminal = false; ///< then its last two arguments are the string
    Demand demand = Demand::Nothing;
    std::vector<Clause> clauses;
};

struct Program {
    Source source;
    AtomTable atoms;
    Operators operators;
    IdVector<ClauseId, SourceRange> places;
    std::map<Functor, Predicate> predicates;
    /// By head. Each is '$item'(Head, Preference, Step...), and a step is '$wait'(Goal, ItsPreference), '$do'(Goal), or
    /// '$string'(Goal, Input, Rest) for a goal that is proved top-down on the words ahead.
    std::map<Functor, std::vector<Clause>> items;
    std::optional<Scheme> scheme; ///< without one, the form of the first index decides
    /// '$start'(Words, Goal), or the head of a DCG rule. Empty if sentences cannot be parsed.
    Term start;
    bool hasLookup = false;
    bool hasPreferences = false;
    bool readsAhead = false; ///< some item has a '$string' step

    const Predicate* find(Functor functor) const {
        const auto found = predicates.find(functor);
        return found == predicates.end() ? nullptr : &found->second;
    }
    GoalType typeOf(Functor functor) const { return find(functor) ? find(functor)->type : GoalType::TopDown; }
    /// The predicate behind a waiting goal, which lacks a nonterminal's last two arguments.
    Functor withStrings(Functor waiting) const;
    Demand demandOf(Functor waiting) const;
    /// "np//1", "append/3"
    std::string name(Functor functor) const;
    /// " in the clause on line 3", or nothing for the library's.
    std::string where(ClauseId clause) const;
};

struct LoadedProgram {
    std::shared_ptr<const Program> program;
    Diagnostics diagnostics;
};

/// Throws InputError only if `start`, a nonterminal to use instead of the first rule's, is unusable.
LoadedProgram readProgram(std::string text, const std::string& start = {});

} // namespace chartroom::logic

// Top-down, depth-first resolution, for the goals that need no items. It keeps its own stacks, so a deep proof stops at
// a limit and not in a crash.
#pragma once

#include "core/base/limits.h"
#include "core/deduction/prolog/builtins.h"
#include "core/deduction/prolog/database.h"

#include <functional>

namespace chartroom::logic {

/// A goal as it was proved, and how much that proof is preferred.
struct GoalAnswer {
    Term goal;
    double preference = 1;
};

/// A call of a nonterminal in the proof that is under way.
struct Visit {
    Ref goal;
    std::size_t mother; ///< among the visits, from 1; 0 for none
};

class Solver {
public:
    using ChartProver = std::function<std::vector<GoalAnswer>(const Term& goal)>;

    Solver(const Database& proved, Heap& scratch, AtomTable& names, Cancellation cancellation, MemoryShare share,
           ChartProver chartProver)
        : program(proved), heap(scratch), atoms(names), cancellation_(std::move(cancellation)), share_(share),
          chartProver_(std::move(chartProver)) {}

    /// Calls `found` for each proof, with the bindings in place and `preference` times the proof's own. Leaves no
    /// binding.
    void solve(Ref goal, ClauseId origin, double preference, const std::function<void(double)>& found);
    /// The program's clause that was being worked on, for a message.
    ClauseId culprit() const { return culprit_; }
    void blame(ClauseId clause) { culprit_ = clause ? clause : culprit_; }
    /// The built-in that the program called last, such as "atom_length/2".
    std::string caller() const;
    /// Throws ProgramError unless it lies between 0 and 1.
    double preferenceOf(Ref formula, bool optimistic = false);

    const Database& program;
    Heap& heap;
    AtomTable& atoms;
    /// Predicates that may loop are proved in a chart. Otherwise `Looping` is thrown once they seem to.
    bool chartsLoops = false;
    /// While set, proofs note their nonterminals in `visits`, and tell `onCall` of each call.
    bool onSentence = false;
    std::vector<Visit> visits;
    std::function<void(Ref goal, ClauseId caller)> onCall;
    std::function<void(const std::string&)> print = [](const std::string&) {};

private:
    class Search;
    struct Definition {
        Builtin builtin = nullptr;
        const Predicate* predicate = nullptr;
    };
    Definition definitionOf(Functor functor);

    Cancellation cancellation_;
    MemoryShare share_;
    ChartProver chartProver_;
    std::map<Functor, Definition> definitions_;
    ClauseId culprit_;
    Functor called_;
    std::size_t nesting_ = 0, loopCalls_ = 0;
};

struct Looping {};

} // namespace chartroom::logic

// Top-down, depth-first resolution, for the goals that need no items. It keeps its own stacks, so a deep proof stops at
// a limit and not in a crash.
#pragma once

#include "core/base/limits.h"
#include "core/deduction/prolog/builtins.h"
#include "core/deduction/program.h"

#include <functional>

namespace chartroom::logic {

/// A goal as it was proved, and how much that proof is preferred.
struct Answer {
    Term goal;
    double preference = 1;
};

class Solver {
public:
    using ChartProver = std::function<std::vector<Answer>(const Term& goal)>;

    Solver(const Program& proved, Heap& scratch, AtomTable& names, Cancellation cancellation, MemoryShare share,
           ChartProver chartProver)
        : program(proved), heap(scratch), atoms(names), cancellation_(std::move(cancellation)), share_(share),
          chartProver_(std::move(chartProver)) {}

    /// Calls `found` for each proof, with the bindings in place and `preference` times the proof's own. Leaves no
    /// binding.
    void solve(Ref goal, ClauseId origin, double preference, const std::function<void(double)>& found);
    /// The program's clause that was being worked on, for a message.
    ClauseId culprit() const { return culprit_; }
    void blame(ClauseId clause) { culprit_ = clause ? clause : culprit_; }
    /// Throws ProgramError unless it lies between 0 and 1.
    double preferenceOf(Ref formula, bool optimistic = false);

    const Program& program;
    Heap& heap;
    AtomTable& atoms;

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
    std::size_t nesting_ = 0;
};

/// Thrown through a proof that was asked to stop.
struct Cancelled {};

} // namespace chartroom::logic

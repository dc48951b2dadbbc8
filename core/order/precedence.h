// The transitive closure of the LP rules. Two rules chain when their middle categories are equal or one subsumes
// the other, so the closure is reachability in a graph whose nodes are the rules, and a path is its own explanation.
#pragma once

#include "core/base/graph.h"
#include "core/grammar/grammar.h"

namespace chartroom {

struct SidePair {
    SideId before;
    SideId after;
    friend auto operator<=>(SidePair, SidePair) = default;
};

/// Stated rules, each linked to the next.
using LpChain = std::vector<LpRuleId>;

class Precedence {
public:
    /// The grammar must outlive this. The rules in `lifted` are left out.
    explicit Precedence(const Grammar& grammar, std::span<const LpRuleId> lifted = {});

    bool precedes(SideId before, SideId after) const { return closure_[before][after.index()]; }
    bool isStated(SidePair pair) const;
    /// Every pair of the closure, stated or implied.
    std::vector<SidePair> pairs() const;
    bool subsumes(SideId general, SideId specific) const { return subsumes_[general][specific.index()]; }
    /// The sides that could apply to a category with this name.
    std::vector<SideId> sidesFor(SymbolId symbol) const;

    /// A shortest chain behind a pair of the closure.
    LpChain chain(SidePair pair) const;
    /// "Det < Adj (line 3) and Adj < N (line 4)"
    std::string describe(const LpChain& chain) const;
    /// One shortest loop for each knot of rules.
    std::vector<LpChain> loops() const;
    bool isInLoop(LpRuleId rule) const;
    bool chainsTo(LpRuleId first, LpRuleId second) const { return chainsTo_[first][second.index()]; }
    /// For each rule, the chain that makes it needless, or nothing. All the needless rules can go together.
    IdVector<LpRuleId, LpChain> redundancies() const;

private:
    void findSubsumptions();

    const Grammar* grammar_;
    std::vector<LpRuleId> active_;
    IdVector<SideId, std::vector<bool>> subsumes_;
    IdVector<SideId, std::vector<bool>> closure_;
    IdVector<LpRuleId, std::vector<bool>> chainsTo_; // in no or more steps
    Graph links_;
};

} // namespace chartroom

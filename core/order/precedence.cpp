#include "core/order/precedence.h"

#include "core/terms/subsume.h"
#include "core/text/prose.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace chartroom {
namespace {
LpChain toChain(const std::vector<std::uint32_t>& path) { return LpChain(path.begin(), path.end()); }
} // namespace

Precedence::Precedence(const Grammar& grammar, std::span<const LpRuleId> lifted)
    : grammar_(&grammar), subsumes_(grammar.sides.size(), std::vector<bool>(grammar.sides.size())), closure_(subsumes_),
      chainsTo_(grammar.lpRules.size(), std::vector<bool>(grammar.lpRules.size())), links_(grammar.lpRules.size()) {
    for (const LpRuleId rule : grammar.lpRules.ids())
        if (std::ranges::count(lifted, rule) == 0) active_.push_back(rule);
    findSubsumptions();
    for (const LpRuleId first : active_)
        for (const LpRuleId second : active_) {
            const SideId left = grammar.lpRules[first].after, right = grammar.lpRules[second].before;
            if (subsumes(left, right) || subsumes(right, left)) links_[first.index()].push_back(second.index());
        }
    for (const LpRuleId first : active_) {
        chainsTo_[first] = reachable(links_, {first.index()});
        for (const LpRuleId last : active_)
            if (chainsTo(first, last))
                closure_[grammar.lpRules[first].before][grammar.lpRules[last].after.index()] = true;
    }
}

void Precedence::findSubsumptions() {
    Workspace space;
    for (const SideId general : grammar_->sides.ids())
        for (const SideId specific : grammar_->sides.ids()) {
            const Pattern pattern = grammar_->sides[general], target = grammar_->sides[specific];
            if (pattern.symbol && pattern.symbol != target.symbol) continue;
            space.clear();
            subsumes_[general][specific.index()] =
                general == specific ||
                (pattern.features && subsumption(space, space.load(grammar_->features(pattern)),
                                                 space.load(grammar_->features(target))) == Subsumption::Yes);
        }
}

bool Precedence::isStated(SidePair pair) const {
    return std::ranges::any_of(active_, [&](LpRuleId rule) {
        return pair == SidePair{grammar_->lpRules[rule].before, grammar_->lpRules[rule].after};
    });
}

std::vector<SidePair> Precedence::pairs() const {
    std::vector<SidePair> all;
    for (const SideId before : closure_.ids())
        for (const SideId after : closure_.ids())
            if (precedes(before, after)) all.push_back({before, after});
    return all;
}

std::vector<SideId> Precedence::sidesFor(SymbolId symbol) const {
    std::vector<SideId> sides;
    for (const SideId side : grammar_->sides.ids())
        if (const SymbolId name = grammar_->sides[side].symbol; name ? name == symbol : !grammar_->isWord(symbol))
            sides.push_back(side);
    return sides;
}

LpChain Precedence::chain(SidePair pair) const {
    std::vector<std::uint32_t> sources;
    std::vector<bool> targets(links_.size());
    for (const LpRuleId rule : active_) {
        if (grammar_->lpRules[rule].before == pair.before) sources.push_back(rule.index());
        targets[rule.index()] = grammar_->lpRules[rule].after == pair.after;
    }
    return toChain(shortestPath(links_, sources, targets));
}

std::string Precedence::describe(const LpChain& chain) const {
    std::vector<std::string> parts;
    for (const LpRuleId rule : chain)
        parts.push_back(fmt::format("{} (line {})", grammar_->text(rule), grammar_->line(rule)));
    return listed(parts);
}

bool Precedence::isInLoop(LpRuleId rule) const {
    return std::ranges::any_of(links_[rule.index()],
                               [&](std::uint32_t next) { return chainsTo(LpRuleId(next), rule); });
}

std::vector<LpChain> Precedence::loops() const {
    const auto component = components(links_);
    std::set<std::uint32_t> reported;
    std::vector<LpChain> found;
    for (const LpRuleId rule : active_)
        if (isInLoop(rule) && reported.insert(component[rule.index()]).second)
            found.push_back(toChain(shortestLoop(links_, rule.index())));
    return found;
}

IdVector<LpRuleId, LpChain> Precedence::redundancies() const {
    IdVector<LpRuleId, LpChain> chains(links_.size());
    // A path that enters a rule without successors and is no target leads nowhere: that is how a rule is left out.
    Graph links = links_;
    std::vector<bool> usable(links_.size());
    for (const LpRuleId rule : active_) {
        usable[rule.index()] = !isInLoop(rule);
        if (!usable[rule.index()]) links[rule.index()].clear();
    }
    for (const LpRuleId rule : std::views::reverse(active_)) { // of two equal rules, the later is the needless one
        if (!usable[rule.index()]) continue;
        usable[rule.index()] = false;
        auto successors = std::exchange(links[rule.index()], {});
        std::vector<std::uint32_t> sources;
        std::vector<bool> targets(links.size());
        for (const LpRuleId other : active_) {
            if (!usable[other.index()]) continue;
            if (subsumes(grammar_->lpRules[other].before, grammar_->lpRules[rule].before))
                sources.push_back(other.index());
            targets[other.index()] = subsumes(grammar_->lpRules[other].after, grammar_->lpRules[rule].after);
        }
        chains[rule] = toChain(shortestPath(links, sources, targets));
        if (!chains[rule].empty()) continue;
        usable[rule.index()] = true;
        links[rule.index()] = std::move(successors);
    }
    return chains;
}

} // namespace chartroom

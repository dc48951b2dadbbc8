#include "core/machines/vanishing.h"

#include <algorithm>

namespace chartroom {

bool daughterFits(const Grammar& grammar, RuleId rule, Slot slot, RuleId below) {
    if (!grammar.hasFeatures) return true;
    Workspace space;
    const NodeId daughter = space.child(space.load(grammar.terms[grammar.rules[rule].features]), slot + 1U);
    return space.unify(daughter, space.child(space.load(grammar.terms[grammar.rules[below].features]), 0));
}

Vanishing::Vanishing(const Tables& tables) : grammar_(tables.grammar()), emptyRules_(grammar_.symbols.size()) {
    std::vector<RuleId> open;
    std::ranges::copy_if(tables.phrasalRules(), std::back_inserter(open),
                         [&](RuleId rule) { return tables.isNullable(grammar_.rules[rule].mother); });
    for (std::size_t before = 0; before != open.size();) {
        before = open.size();
        std::erase_if(open, [&](RuleId rule) {
            const RuleOrder& order = tables.order(rule);
            const bool vanishes = std::ranges::any_of(
                order.starts(), [&](Progress start) { return order.canDoWith(start, slots(rule)); });
            if (vanishes) emptyRules_[grammar_.rules[rule].mother].push_back(rule);
            return vanishes;
        });
    }
}

Slots Vanishing::slots(RuleId rule) const {
    Slots empty = 0;
    for (Slot slot = 0; slot < grammar_.rules[rule].size; ++slot)
        if (std::ranges::any_of(emptyRules_[grammar_.daughters(rule)[slot].symbol],
                                [&](RuleId below) { return daughterFits(grammar_, rule, slot, below); }))
            empty |= only(slot);
    return empty;
}

} // namespace chartroom

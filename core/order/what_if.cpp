#include "core/order/what_if.h"

#include "core/order/orders.h"

#include <algorithm>
#include <set>

namespace chartroom {

OrderChanges compareOrders(const Tables& before, const Tables& after) {
    constexpr std::size_t mostOrders = 2000;
    const auto constraints = [](const Tables& tables, RuleId rule) {
        std::set<std::pair<Slot, Slot>> pairs;
        for (const SisterPair& pair : tables.sisterPairs(rule))
            if (pair.certain) pairs.emplace(pair.before, pair.after);
        return pairs;
    };
    OrderChanges changes;
    const auto collect = [&](const Tables& allowing, const Tables& other, RuleId rule, std::vector<std::string>& into) {
        const auto theirs = constraints(other, rule);
        if (std::ranges::includes(constraints(allowing, rule), theirs)) return;
        const std::vector<SlotOrder> orders = listOrders(allowing, rule, Orders::Allowed, mostOrders);
        changes.complete = changes.complete && orders.size() < mostOrders;
        for (const SlotOrder& order : orders)
            if (objectionTo(other, rule, order))
                into.push_back(allowing.grammar().motherText(rule) + " → " +
                               orderText(allowing.grammar(), rule, order));
    };
    for (const RuleId rule : before.phrasalRules()) {
        collect(after, before, rule, changes.gained);
        collect(before, after, rule, changes.lost);
    }
    return changes;
}

} // namespace chartroom

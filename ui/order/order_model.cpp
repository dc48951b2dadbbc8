#include "ui/order/order_model.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <algorithm>
#include <map>

namespace chartroom::ui {

OrderModel::OrderModel(const Tables& tables)
    : conflicts(findConflicts(tables)), redundancies(tables.precedence().redundancies()) {
    using Kind = OrderLink::Kind;
    constexpr std::size_t mostNodes = 150;
    const Grammar& grammar = tables.grammar();
    const Precedence& precedence = tables.precedence();
    for (const SideId side : grammar.sides.ids()) {
        names.add(qt(grammar.text(side)));
        for (const SideId other : grammar.sides.ids())
            if (other != side && precedence.subsumes(side, other))
                subsumptions.emplace_back(side.index(), other.index());
    }
    for (const RuleId rule : tables.phrasalRules())
        for (const Daughter& daughter :
             grammar.rules[rule].kind == RuleKind::Id ? grammar.daughters(rule) : std::span<const Daughter>())
            if (const QString name = qt(grammar.symbols[daughter.symbol]);
                names.size() < mostNodes && std::ranges::count(names, name) == 0)
                names.add(name);

    std::map<SidePair, Kind> stated;
    for (const LpRuleId rule : grammar.lpRules.ids()) {
        const auto involves = [&](const LpConflict& conflict) {
            return std::ranges::count(conflict.one, rule) + std::ranges::count(conflict.other, rule) > 0;
        };
        Kind kind = redundancies[rule].empty() ? Kind::Stated : Kind::Redundant;
        if (std::ranges::any_of(conflicts, involves)) kind = Kind::Conflict;
        stated.try_emplace({grammar.lpRules[rule].before, grammar.lpRules[rule].after},
                           precedence.isInLoop(rule) ? Kind::Loop : kind);
    }
    const auto add = [this](SidePair pair, Kind kind) {
        links.push_back({OrderNodeId(pair.before.index()), OrderNodeId(pair.after.index()), kind});
    };
    for (const auto& [pair, kind] : stated) add(pair, kind);
    for (const SidePair pair : precedence.pairs())
        if (!stated.contains(pair)) add(pair, Kind::Implied);
}

bool OrderModel::isStressed(const OrderLink& link) const {
    return &link == selected || std::ranges::count(behind, link.sides()) > 0;
}

QColor OrderModel::colour(const OrderLink& link) const {
    if (isStressed(link)) return &link == selected ? theme().current : theme().good;
    switch (link.kind) {
    case OrderLink::Kind::Stated: return theme().inactive;
    case OrderLink::Kind::Redundant: return theme().active;
    case OrderLink::Kind::Implied: return tint(theme().faint, 0.75);
    default: return theme().bad;
    }
}

} // namespace chartroom::ui

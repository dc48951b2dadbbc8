#include "core/lint/checks.h"

#include <fmt/core.h>

#include <algorithm>

namespace chartroom {

void checkNoOrder(const Tables& tables, Diagnostics& found) {
    const Grammar& grammar = tables.grammar();
    for (const RuleId rule : tables.phrasalRules()) {
        if (grammar.rules[rule].kind != RuleKind::Id || !tables.order(rule).starts().empty()) continue;
        LpChain involved;
        for (const SisterPair& pair : tables.sisterPairs(rule))
            for (const LpRuleId link : pair.certain ? tables.precedence().chain(pair.sides) : LpChain())
                if (std::ranges::count(involved, link) == 0) involved.push_back(link);
        const bool fixed = std::ranges::any_of(grammar.daughters(rule), &Daughter::fixed);
        found.push_back({"no-order", Severity::Warning, grammar.rules[rule].range,
                         fmt::format("no order of these daughters satisfies {}{}", fixed ? "'fix' together with " : "",
                                     tables.precedence().describe(involved))});
    }
}

} // namespace chartroom

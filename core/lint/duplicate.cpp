#include "core/lint/checks.h"
#include "core/notation/edits.h"

#include <fmt/core.h>

namespace chartroom {

void checkDuplicates(const Tables& tables, Diagnostics& found) {
    const Grammar& grammar = tables.grammar();
    for (const RuleId rule : grammar.rules.ids()) {
        const RuleId original = tables.original(rule);
        if (!original) continue;
        Diagnostic diagnostic{
            "duplicate-rule", Severity::Warning, placeOf(grammar.rules[rule]),
            fmt::format("{} repeats the rule on line {}", grammar.text(rule), grammar.line(original))};
        if (grammar.rules[rule].weight <= grammar.rules[original].weight)
            diagnostic.fix = {"Remove the repeated rule", {removeRule(grammar, rule)}};
        else diagnostic.message += "; the higher weight counts";
        found.push_back(std::move(diagnostic));
    }
}

} // namespace chartroom

#include "core/lint/lint.h"

#include "core/lint/checks.h"

#include <algorithm>

namespace chartroom {

IdVector<SymbolId, RuleId> firstRules(const Grammar& grammar) {
    IdVector<SymbolId, RuleId> first(grammar.symbols.size());
    for (const RuleId rule : grammar.rules.ids())
        first[grammar.rules[rule].mother] = std::min(first[grammar.rules[rule].mother], rule);
    return first;
}

Diagnostics lint(const LoadedGrammar& loaded) {
    Diagnostics found = loaded.diagnostics;
    const auto free = [&](std::string_view code) {
        return std::ranges::count(loaded.diagnostics, code, &Diagnostic::code) == 0;
    };
    const auto run = [&](std::initializer_list<void (*)(const Tables&, Diagnostics&)> checks) {
        for (const auto check : checks) check(*loaded.tables, found);
    };
    run({checkCycles, checkDuplicates, checkOverlaps, checkLpRedundant});
    // An error leaves a statement out, or makes the closure absurd. These checks would only echo it.
    if (free("syntax"))
        run({checkUndefined, checkUnreachable, checkUnproductive, checkLpUnused, checkWeightSums, checkRareFeatures,
             checkSuspectWords});
    if (free("lp-loop")) run({checkNoOrder, checkLpConflicts, checkPsAgainstLp});
    std::ranges::stable_sort(found, {}, [](const Diagnostic& diagnostic) { return diagnostic.range.begin; });
    return found;
}

} // namespace chartroom

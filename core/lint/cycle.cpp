#include "core/lint/checks.h"
#include "core/machines/vanishing.h"
#include "core/text/prose.h"

#include <fmt/format.h>

#include <algorithm>

namespace chartroom {
namespace {
/// A rule can have this daughter alone cover all its words.
struct UnitStep {
    RuleId rule;
    Slot slot;
};

// The daughters that can cover all the words of a rule, the others being empty or absent.
Slots soleDaughters(const Tables& tables, RuleId rule, Slots empty) {
    const Grammar& grammar = tables.grammar();
    const RuleOrder& order = tables.order(rule);
    Slots sole = 0;
    for (const Progress start : order.starts())
        forEachSlot(grammar.rules[rule].expression ? order.nextPast(start, empty) : start.remaining, [&](Slot slot) {
            const bool alone = grammar.rules[rule].expression
                                   ? order.canDoWith(order.after(start, slot, Direction::Rightwards), empty)
                                   : order.canDoWith(start, empty | only(slot));
            sole |= alone ? only(slot) : 0;
        });
    return sole;
}

// Whether the steps also fit together all the way round, and then fit a second time.
bool closes(const Grammar& grammar, const std::vector<UnitStep>& loop) {
    if (!grammar.hasFeatures) return true;
    Workspace space;
    NodeId wanted;
    for (std::size_t at = 0; at <= 2 * loop.size(); ++at) {
        const UnitStep step = loop[at % loop.size()];
        const NodeId rule = space.load(grammar.terms[grammar.rules[step.rule].features]);
        if (wanted && !space.unify(wanted, space.child(rule, 0))) return false;
        wanted = space.child(rule, step.slot + 1U);
    }
    return true;
}
} // namespace

void checkCycles(const Tables& tables, Diagnostics& found) {
    const Grammar& grammar = tables.grammar();
    const Vanishing vanishing(tables);
    std::vector<UnitStep> steps;
    Graph byName(grammar.symbols.size());
    const auto below = [&](UnitStep step) { return grammar.daughters(step.rule)[step.slot].symbol; };
    for (const RuleId rule : tables.phrasalRules()) {
        forEachSlot(soleDaughters(tables, rule, vanishing.slots(rule)), [&](Slot slot) {
            steps.push_back({rule, slot});
            byName[grammar.rules[rule].mother.index()].push_back(below(steps.back()).index());
        });
    }
    const auto knots = components(byName);
    std::erase_if(steps, [&](UnitStep step) {
        return knots[grammar.rules[step.rule].mother.index()] != knots[below(step).index()];
    });

    IdVector<SymbolId, std::vector<std::uint32_t>> stepsOf(grammar.symbols.size());
    for (std::uint32_t index = 0; index < steps.size(); ++index)
        stepsOf[grammar.rules[steps[index].rule].mother].push_back(index);
    Graph graph(steps.size());
    for (std::size_t index = 0; index < steps.size(); ++index)
        for (const std::uint32_t next : stepsOf[below(steps[index])])
            if (daughterFits(grammar, steps[index].rule, steps[index].slot, steps[next].rule))
                graph[index].push_back(next);

    const auto component = components(graph);
    std::vector<bool> reported(steps.size());
    for (std::uint32_t index = 0; index < steps.size(); ++index) {
        if (reported[component[index]]) continue;
        std::vector<UnitStep> loop;
        for (const std::uint32_t step : shortestLoop(graph, index)) loop.push_back(steps[step]);
        if (loop.empty() || !closes(grammar, loop)) continue;
        reported[component[index]] = true;
        std::vector<std::string> names{grammar.motherText(loop.front().rule)};
        std::vector<int> lines;
        for (const UnitStep step : loop) {
            names.push_back(grammar.daughterText(step.rule, step.slot));
            lines.push_back(grammar.line(step.rule));
        }
        found.push_back(
            {"cycle", Severity::Warning, placeOf(grammar.rules[loop.front().rule]),
             fmt::format(
                 "{} derives itself over the same words ({}, {}), so a sentence can have infinitely many readings",
                 grammar.symbols[grammar.rules[loop.front().rule].mother], joined(names, " → "),
                 grammar.source.linesText(lines))});
    }
}

} // namespace chartroom

#include "core/analysis/parse.h"

#include "core/terms/print.h"
#include "core/text/prose.h"

#include <fmt/core.h>

#include <algorithm>

namespace chartroom {

Parse::Parse(Run run) : run_(std::move(run)) {
    try {
        if (run_.outcome == Outcome::Finished)
            readings_ = std::make_unique<Readings>(run_.chart, *run_.machines, run_.sentence, run_.roots);
    } catch (const LimitError& error) {
        run_.outcome = Outcome::OverLimit;
        run_.limitMessage = error.what();
    }
}

// The steps that found a rule's daughters, the latest first.
std::vector<Derivation> Parse::steps(Derivation last) const {
    std::vector<Derivation> all;
    for (; last.daughter; last = last.rest ? run_.chart.firstDerivation(last.rest) : Derivation()) all.push_back(last);
    return all;
}

// "S → NP • VP", or for an ID rule the daughters found, in order, and the set still needed: "MF → Aux NP • {NP, V}".
std::string Parse::dotted(const Derivation& last, Slots remaining, TermView bindings, Detail detail) const {
    const RuleId rule = last.via.rule();
    const auto daughters = grammar().daughters(rule);
    Workspace space;
    const NodeId root = bindings.empty() ? NodeId() : space.load(bindings);
    std::optional<TermPrinter> printer;
    if (root) printer.emplace(grammar().atoms, space, root);
    const auto category = [&](SymbolId symbol, std::size_t part) {
        const std::string& written = grammar().symbols[symbol];
        if (!printer || (part == 0 && detail == Detail::Short)) return written;
        return detail == Detail::Full
                   ? printer->category(written, space.child(root, part))
                   : shortCategoryText(grammar().atoms, written, space.store(space.child(root, part)));
    };

    std::string text = category(grammar().rules[rule].mother, 0) + " →";
    const bool rightwards = run_.machines->direction() == Direction::Rightwards;
    std::vector<std::string> found, needed;
    for (const Derivation& step : steps(last))
        found.push_back(detail == Detail::Full ? label(step.daughter, detail) : name(step.daughter));
    if (rightwards) std::ranges::reverse(found);
    forEachSlot(remaining, [&](Slot slot) {
        needed.push_back(marked(daughters[slot], category(daughters[slot].symbol, slot + 1U)));
    });
    const bool free = grammar().rules[rule].kind == RuleKind::Id && !needed.empty();
    std::array<std::string, 3> parts{joined(found, " "), "•",
                                     free ? "{" + joined(needed, ", ") + "}" : joined(needed, " ")};
    if (!rightwards) std::ranges::reverse(parts);
    for (const std::string& part : parts) text += part.empty() ? "" : " " + part;
    return text;
}

std::string Parse::label(EdgeId id, Detail detail) const {
    const Edge& edge = run_.chart.edges[id];
    Machines& machines = *run_.machines;
    if (edge.isInactive())
        return detail == Detail::Full ? machines.categories().text(edge.category())
                                      : machines.categories().shortText(edge.category());
    if (run_.strategy().invocation == Invocation::Cky) { // a symbol of the binarised grammar
        std::vector<std::string> found;
        for (const EdgeId daughter : run_.chart.daughtersOf(run_.chart.firstDerivation(id), Direction::Rightwards))
            found.push_back(name(daughter));
        return fmt::format("{}|{}", name(id), joined(found, "+"));
    }
    return dotted(run_.chart.firstDerivation(id), machines.automaton().progress(machines[edge.state()].shape).remaining,
                  machines.bindings(edge.state()), detail);
}

std::string Parse::name(EdgeId id) const {
    const Edge& edge = run_.chart.edges[id];
    return grammar()
        .symbols[edge.isInactive() ? run_.symbolOf(id) : grammar().rules[(*run_.machines)[edge.state()].rule].mother];
}

SourceRange Parse::place(RuleId rule) const { return rule ? grammar().place(rule) : SourceRange(); }

Tree Parse::partialTree(EdgeId edge) const {
    return chartroom::partialTree(run_.chart, *run_.machines, run_.sentence, edge);
}

std::vector<Fact> Parse::facts(EdgeId id) const {
    constexpr std::size_t mostRules = 12;
    const Edge& edge = run_.chart.edges[id];
    std::vector<Fact> facts;
    if (const RuleId rule = run_.chart.firstDerivation(id).via.rule())
        facts.push_back({"Rule", fmt::format("{} (line {})", grammar().text(rule), grammar().line(rule))});
    if (edge.isInactive() && !run_.machines->categories().isPlain(edge.category())) {
        Workspace space;
        if (const std::size_t checks = space.arity(space.load(run_.machines->categories().term(edge.category()))) - 1;
            checks > 0)
            facts.push_back({"Undecided", counted(checks, "LP check") + ", left to a higher rule"});
    }
    if (!edge.isInactive() || run_.strategy().invocation != Invocation::Dominance) return facts;

    const auto rulesText = [&](const std::vector<RuleId>& rules) {
        std::vector<std::string> texts;
        for (const RuleId rule : rules)
            if (texts.size() < mostRules)
                texts.push_back(fmt::format("{} (line {})", grammar().text(rule), grammar().line(rule)));
        if (rules.size() > mostRules) texts.push_back(fmt::format("and {} more", rules.size() - mostRules));
        return texts.empty() ? "empty" : joined(texts, "\n");
    };
    const auto setFor = [&](CategoryId category, DominanceScope scope) {
        return dominanceSet(*run_.machines, category, scope);
    };
    const auto removed = [&](const char* title, const std::vector<RuleId>& wider, const std::vector<RuleId>& narrower) {
        std::vector<RuleId> gone;
        std::ranges::set_difference(wider, narrower, std::back_inserter(gone));
        if (!gone.empty()) facts.push_back({title, rulesText(gone)});
    };
    const DominanceScope scope = run_.strategy().scope;
    const CategoryId plain = Categories::plain(run_.symbolOf(id));
    facts.push_back({"Dominance set", rulesText(setFor(edge.category(), scope))});
    if (scope != DominanceScope::EveryDaughter)
        removed("Not last in", setFor(plain, DominanceScope::EveryDaughter), setFor(plain, DominanceScope::LastOfPs));
    if (scope == DominanceScope::LastOfAll)
        removed("Removed by LP", setFor(plain, DominanceScope::LastOfPs), setFor(plain, scope));
    removed("Removed by features", setFor(plain, scope), setFor(edge.category(), scope));
    return facts;
}

} // namespace chartroom

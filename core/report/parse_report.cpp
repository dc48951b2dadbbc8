#include "core/report/parse_report.h"

#include "core/report/json.h"
#include "core/text/prose.h"

#include <fmt/core.h>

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

std::string readingsText(const Count& count) {
    if (count.isZero()) return "no parse";
    if (count.isInfinite()) return "infinitely many readings";
    return withCommas(count.text()) + (count == 1 ? " reading" : " readings");
}

std::string_view outcomeId(Outcome outcome) {
    if (outcome == Outcome::Finished) return "finished";
    return outcome == Outcome::Cancelled ? "cancelled" : "limit";
}

std::string indentedTree(const Tree& tree, const Atoms& atoms) {
    constexpr std::size_t width = 72, deepest = 40;
    IdVector<TreeNodeId, std::string> labels;
    for (const TreeNodeId node : tree.nodes.ids()) labels.add(tree.label(node, atoms));
    IdVector<TreeNodeId, std::size_t> lengths(tree.nodes.size());
    for (std::size_t index = tree.nodes.size(); index-- > 0;) {
        const TreeNodeId node(index);
        lengths[node] = labels[node].size() + 2;
        for (const TreeNodeId daughter : tree.nodes[node].daughters) lengths[node] += lengths[daughter] + 1;
    }
    std::string text;
    std::vector<bool> breaks; // for each open phrase: does it put its daughters on lines of their own?
    const auto isPhrase = [&](TreeNodeId node) { return tree.nodes[node].kind == TreeNode::Kind::Phrase; };
    tree.walk(
        [&](TreeNodeId node, std::size_t depth) {
            const std::size_t indent = 2 * std::min(depth + 1, deepest);
            if (depth == 0) text += "  ";
            else text += breaks.back() ? "\n" + std::string(indent, ' ') : " ";
            text += (isPhrase(node) ? "(" : "") + labels[node];
            breaks.push_back(indent + lengths[node] > width &&
                             std::ranges::any_of(tree.nodes[node].daughters, isPhrase));
        },
        [&](TreeNodeId node) {
            text += isPhrase(node) ? ")" : "";
            breaks.pop_back();
        });
    return text + "\n";
}

namespace {
std::vector<Tree> firstTrees(const Parse& parse, std::size_t most) {
    std::vector<Tree> trees;
    if (most == 0 || !parse.readings()) return trees;
    for (std::uint64_t index = 0; index < parse.readings()->listed().atMost(most); ++index)
        trees.push_back(parse.readings()->tree(index));
    return trees;
}

std::string asJson(const Parse& parse, std::size_t trees) {
    const Run& run = parse.run();
    const auto packed = packedCounts(run.chart);
    const auto unpacked = unpackedCounts(run.chart);
    Json json{{"sentence", run.sentence.text},
              {"strategy", run.strategy().id},
              {"agenda", info(run.options.agenda).id},
              {"outcome", outcomeId(run.outcome)},
              {"readings", parse.readings() ? Json(parse.readings()->count().text()) : Json()},
              {"edges", {{"active", packed.active}, {"inactive", packed.inactive}}},
              {"unpacked", {{"active", unpacked.active.text()}, {"inactive", unpacked.inactive.text()}}},
              {"cycles", run.chart.cycles()},
              {"unknown_words", run.sentence.unknownWords()}};
    if (run.outcome == Outcome::OverLimit) json["message"] = run.limitMessage;
    if (run.strategy().invocation == Invocation::Dominance) json["attempts"] = run.attempts;
    if (!run.roots.empty()) {
        json["first_parse"] = {{"cycle", run.chart.edges[run.roots.front()].taken}};
        if (!run.priorities.empty()) json["first_parse"]["weight"] = toJson(run.priorities[run.roots.front()]);
    }
    if (run.grammar().hasWeights && parse.readings()) {
        const auto total = parse.readings()->totalWeight();
        json["total_weight"] = total ? toJson(*total) : Json();
    }
    if (trees > 0) json["trees"] = Json::array();
    for (const Tree& tree : firstTrees(parse, trees))
        json["trees"].push_back({{"tree", tree.bracketed(run.grammar().atoms)}, {"weight", toJson(tree.weight)}});
    return dump(json) + "\n";
}

std::string unknownWordLines(const Run& run) {
    constexpr std::size_t mostHinted = 10;
    const SentenceReader reader(run.grammar());
    std::string text;
    std::size_t count = 0;
    for (const std::string& word : run.sentence.unknownWords()) {
        std::vector<std::string> hints;
        if (++count <= mostHinted)
            for (const QuickFix& hint : reader.hints({word, {}, {}})) hints.push_back(hint.title);
        text += fmt::format("  unknown word “{}”{}{}\n", word, hints.empty() ? "" : ": ", joined(hints, "; "));
    }
    return text;
}

std::string asText(const Parse& parse, std::size_t most) {
    const Run& run = parse.run();
    const auto packed = packedCounts(run.chart);
    const auto unpacked = unpackedCounts(run.chart);
    std::string text =
        fmt::format("{}\n  {}", run.sentence.text,
                    parse.readings() ? readingsText(parse.readings()->count()) : "stopped: " + run.limitMessage);
    if (run.grammar().hasWeights && parse.succeeded()) {
        const auto total = parse.readings()->totalWeight();
        text += total ? ", total weight " + total->text() : ", and their weights have no finite sum";
    }
    text += fmt::format("\n  {}: {} active and {} inactive edges ({} and {} unpacked), {}", run.strategy().id,
                        withCommas(std::to_string(packed.active)), withCommas(std::to_string(packed.inactive)),
                        withCommas(unpacked.active.text()), withCommas(unpacked.inactive.text()),
                        counted(run.chart.cycles(), "cycle"));
    if (run.strategy().invocation == Invocation::Dominance) text += ", " + counted(run.attempts, "attempt");
    text += "\n" + unknownWordLines(run);
    const std::vector<Tree> trees = firstTrees(parse, most);
    for (const Tree& tree : trees) {
        text += run.grammar().hasWeights ? "\n  weight " + tree.weight.text() + "\n" : "\n";
        text += indentedTree(tree, run.grammar().atoms);
    }
    if (!trees.empty() && trees.size() < parse.readings()->listed()) text += "\n  (--trees N shows more)\n";
    return text + "\n";
}
} // namespace

std::string parseReport(const Parse& parse, std::size_t trees, Form form) {
    return form == Form::Json ? asJson(parse, trees) : asText(parse, trees);
}

} // namespace chartroom

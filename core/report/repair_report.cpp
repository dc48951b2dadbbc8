#include "core/report/repair_report.h"

#include "core/report/json.h"
#include "core/report/parse_report.h"
#include "core/text/bidi.h"
#include "core/text/prose.h"

#include <fmt/format.h>

namespace chartroom {
namespace {
std::string asJson(const RepairAnalysis& analysis, const RepairOptions& options, std::size_t trees,
                   const std::optional<std::vector<Reordering>>& moves) {
    const RepairRun& run = analysis.run();
    const bool whole = run.penalty && run.allRepairs && run.outcome == Outcome::Finished;
    Json json{{"sentence", run.sentence.text},
              {"outcome", whole ? "finished" : "limit"},
              {"penalty", run.penalty ? Json(*run.penalty) : Json()},
              {"repairs", Json::array()},
              {"repaired", Json::array()},
              {"cycles", {{"bottom_up", run.bottomUp.chart.cycles()}, {"top_down", run.chart.cycles()}}}};
    for (std::size_t index = 0; index < run.repairs.size(); ++index) {
        const Repair& repair = run.repairs[index];
        Json& edits = json["repairs"].emplace_back(Json::array());
        for (std::size_t at = 0; at < repair.edits.size(); ++at) {
            const Edit& edit = repair.edits[at];
            edits.push_back({{"kind", kindId(edit.kind)},
                             {"at", edit.at},
                             {"category", edit.symbol ? Json(run.bottomUp.grammar().symbols[edit.symbol]) : Json()},
                             {"words", repair.words[at]}});
        }
        Json& repaired = json["repaired"].emplace_back(
            Json{{"sentence", repairedText(run.sentence, repair)}, {"cost", repair.cost}});
        if (index < trees) repaired["tree"] = analysis.tree(index).bracketed(analysis.atoms());
    }
    if (moves) json["reorderings"] = Json::array();
    for (const Reordering& move : moves.value_or(std::vector<Reordering>()))
        json["reorderings"].push_back(move.sentence);
    if (!whole) {
        json["message"] = repairSummary(run, options.maxPenalty);
        json["fragments"] = Json::array();
        for (const Fragment& fragment : largestFragments(run.bottomUp)) json["fragments"].push_back(toJson(fragment));
    }
    return dump(json) + "\n";
}
} // namespace

std::string describe(const Reordering& reordering) {
    std::vector<std::string> phrases;
    phrases.reserve(reordering.moved.size());
    for (const std::string& words : reordering.moved) phrases.push_back("“" + words + "”");
    return listed(phrases) + " moved";
}

std::string reorderingsText(const std::vector<Reordering>& moves) {
    std::string text = moves.empty() ? "" : "  " + counted(moves.size(), "reordering") + ".\n";
    for (const Reordering& move : moves)
        text += fmt::format("    {}   ({})\n", isolatedPhrase(move.sentence), isolated(describe(move)));
    return text;
}

std::string repairSummary(const RepairRun& run, std::size_t maxPenalty) {
    if (run.penalty == 0U) return "It parses, and needs no repair.";
    const std::string stop = run.outcome == Outcome::OverLimit ? run.limitMessage : "there are too many to list";
    if (!run.penalty)
        return run.outcome == Outcome::Finished ? fmt::format("No repair has a penalty of {} or less.", maxPenalty)
                                                : fmt::format("No repair was found: {}.", stop);
    const std::string found = fmt::format("{} with penalty {}", counted(run.repairs.size(), "repair"), *run.penalty);
    return run.allRepairs && run.outcome == Outcome::Finished ? found + "."
                                                              : fmt::format("{}, and perhaps more: {}.", found, stop);
}

std::string repairReport(const RepairAnalysis& analysis, const RepairOptions& options, std::size_t trees, Form form,
                         const std::optional<std::vector<Reordering>>& moves) {
    if (form == Form::Json) return asJson(analysis, options, trees, moves);
    const RepairRun& run = analysis.run();
    std::string text = "  " + repairSummary(run, options.maxPenalty) + "\n";
    for (std::size_t index = 0; index < run.repairs.size(); ++index) {
        const Repair& repair = run.repairs[index];
        text += fmt::format("    {}   ({}{})\n", isolatedPhrase(repairedText(run.sentence, repair)),
                            isolated(analysis.describe(repair)),
                            options.preferences ? fmt::format("; cost {:.2g}", repair.cost) : "");
        if (index < trees) text += indentedTree(analysis.tree(index), analysis.atoms());
    }
    if (!run.penalty)
        text += "  Largest fragments: " + isolated(fragmentsText(run, largestFragments(run.bottomUp))) + "\n";
    return text + "\n";
}

} // namespace chartroom

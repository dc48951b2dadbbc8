#include "core/report/prove_report.h"

#include "core/report/json.h"
#include "core/report/parse_report.h"
#include "core/text/prose.h"

#include <fmt/format.h>

namespace chartroom {

std::string proveReport(const Deduction& deduction, std::size_t trees, Form form) {
    const Record& record = deduction.record();
    const auto proofs = deduction.readings();
    Json solutions = Json::array();
    std::string text = deduction.output();
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    for (std::size_t index = 0; index < record.roots.size(); ++index) {
        const Deduction::Solution solution = deduction.solution(index);
        Json bindings = Json::object();
        std::vector<std::string> parts;
        for (const auto& [name, value] : solution.bindings) {
            bindings[name] = value;
            parts.push_back(fmt::format("{} = {}", name, value));
        }
        solutions.push_back(
            {{"bindings", bindings}, {"preference", solution.preference}, {"proofs", solution.proofs.text()}});
        text += parts.empty() ? "true" : joined(parts, ", ");
        if (deduction.hasWeights()) text += fmt::format("   (preference {:.6g})", solution.preference);
        text += solution.proofs == 1
                    ? "\n"
                    : fmt::format("   ({} proofs)\n",
                                  solution.proofs.isInfinite() ? "infinitely many" : solution.proofs.text());
        if (index >= trees) continue;
        const Tree tree = deduction.tree(solution.firstProof);
        solutions.back()["tree"] = tree.bracketed(deduction.atoms());
        text += indentedTree(tree, deduction.atoms());
    }
    if (form != Form::Json)
        return text + (proofs ? counted(record.roots.size(), "solution") : "Stopped: " + record.limitMessage) + "; " +
               counted(record.chart.cycles(), "item") + "\n";
    Json json{{"goal", record.sentence.text.substr(3)},
              {"strategy", deduction.options().strategy->id},
              {"outcome", outcomeId(record.outcome)},
              {"proofs", proofs ? Json(proofs->text()) : Json()},
              {"solutions", solutions},
              {"items", record.chart.cycles()},
              {"subsumption_checks", record.subsumptionChecks}};
    if (!deduction.output().empty()) json["output"] = deduction.output();
    if (!proofs) json["message"] = record.limitMessage;
    return dump(json) + "\n";
}

} // namespace chartroom

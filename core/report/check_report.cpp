#include "core/report/check_report.h"

#include "core/report/json.h"
#include "core/text/prose.h"

#include <fmt/core.h>

namespace chartroom {

std::string grammarSummary(const Grammar& grammar) {
    std::vector<std::string> parts;
    const auto mention = [&](auto number, std::string_view noun) {
        if (number > 0) parts.push_back(counted(static_cast<std::size_t>(number), noun));
    };
    mention(std::ranges::count(grammar.rules, RuleKind::Ps, &Rule::kind), "PS rule");
    mention(std::ranges::count(grammar.rules, RuleKind::Id, &Rule::kind), "ID rule");
    mention(grammar.lpRules.size(), "LP rule");
    mention(grammar.words.size(), "word");
    return parts.empty() ? "no rules" : listed(parts);
}

std::string checkReport(const Tables& tables, const Diagnostics& diagnostics, std::string_view fileName, Form form) {
    const Grammar& grammar = tables.grammar();
    std::vector<std::string> stated, implied;
    for (const SidePair pair : tables.precedence().pairs())
        (tables.precedence().isStated(pair) ? stated : implied)
            .push_back(grammar.text(pair.before) + " < " + grammar.text(pair.after));

    if (form == Form::Json) {
        Json list = Json::array();
        for (const Diagnostic& diagnostic : diagnostics) {
            const auto [line, column] = grammar.source.position(diagnostic.range.begin);
            list.push_back({{"code", diagnostic.code},
                            {"severity", severityName(diagnostic.severity)},
                            {"line", line},
                            {"column", column},
                            {"message", diagnostic.message}});
            if (diagnostic.fix) list.back()["fix"] = diagnostic.fix->title;
        }
        return dump({{"diagnostics", list}, {"order", {{"stated", stated}, {"implied", implied}}}}) + "\n";
    }
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) text += formatDiagnostic(diagnostic, grammar.source, fileName);
    if (!stated.empty()) text += "Stated order:  " + joined(stated, ",  ") + "\n";
    if (!implied.empty()) text += "Implied order: " + joined(implied, ",  ") + "\n";
    const auto number = [&](Severity severity) {
        return static_cast<std::size_t>(std::ranges::count(diagnostics, severity, &Diagnostic::severity));
    };
    return text + fmt::format("{}: {}; {}, {}\n", fileName, grammarSummary(grammar),
                              counted(number(Severity::Error), "error"), counted(number(Severity::Warning), "warning"));
}

} // namespace chartroom

// The .gr format: weight, mother and daughters in columns. Any run of characters is a symbol, as in treebanks.
#include "core/notation/syntax.h"
#include "core/text/unicode.h"

#include <algorithm>
#include <span>

namespace chartroom {
namespace {
using Fields = std::vector<std::string_view>;

// '#' starts a comment, but is also a treebank's tag for the pound sign. It is that tag if the file has a rule for it,
// and then only a '#' that has more than one space before it, or text attached, starts a comment.
void dropComment(Fields& fields, bool hashIsSymbol) {
    for (std::size_t at = 0; at < fields.size(); ++at) {
        if (!fields[at].starts_with('#')) continue;
        const bool adjoins =
            at > 0 && (at <= 2 || fields[at].data() == fields[at - 1].data() + fields[at - 1].size() + 1);
        if (!hashIsSymbol || !adjoins || fields[at].size() > 1) fields.resize(at);
    }
}
} // namespace

bool looksLikeColumns(std::string_view text) {
    std::size_t weighted = 0, others = 0;
    for (const std::string_view line : splitLines(text.substr(0, 65536))) {
        const std::size_t first = line.find_first_not_of(" \t");
        if (first == std::string_view::npos || line[first] == '#') continue;
        const std::string_view rule = line.substr(0, line.find('#'));
        if (rule.find("->") != std::string_view::npos || rule.find("→") != std::string_view::npos) return false;
        const Fields fields = splitAtSpaces(line);
        if (!fields.empty()) ++(readNumber(fields[0]) ? weighted : others);
    }
    return weighted > others;
}

Syntax readColumns(std::string_view text) {
    Syntax syntax;
    syntax.inColumns = true;
    std::vector<Fields> lines;
    for (const std::string_view line : splitLines(text)) lines.push_back(splitAtSpaces(line));
    const bool hashIsSymbol = std::ranges::any_of(
        lines, [](const Fields& fields) { return fields.size() > 2 && fields[1] == "#" && readNumber(fields[0]); });
    const auto symbol = [&](std::string_view field) {
        const SourceRange range = SourceRange::of(field, text);
        return Lexeme{LexemeKind::Category, range, range.end};
    };
    for (Fields& fields : lines) {
        dropComment(fields, hashIsSymbol);
        if (fields.empty()) continue;
        const SourceRange first = SourceRange::of(fields.front(), text),
                          whole{first.begin, SourceRange::of(fields.back(), text).end};
        const std::optional<double> weight = readNumber(fields[0]);
        if (!weight || *weight < 0 || fields.size() < 2) {
            const bool marker = fields[0] == "<<<<<<<" || fields[0] == "=======" || fields[0] == ">>>>>>>";
            syntax.errors.push_back(
                {"syntax", Severity::Error, first,
                 marker
                     ? "this is a merge-conflict marker; keep one of the two versions and delete the markers"
                     : "expected the columns of a .gr file: a weight that is not negative, the mother, the daughters"});
            continue;
        }
        syntax.rules.push_back({symbol(fields[1]), static_cast<std::uint32_t>(syntax.daughters.size()),
                                static_cast<std::uint32_t>(fields.size() - 2), false, weight, first, whole, whole});
        for (const std::string_view field : std::span(fields).subspan(2)) syntax.daughters.push_back({symbol(field)});
    }
    return syntax;
}

} // namespace chartroom

// A file that reads well as it stands is in the plain dialect. Otherwise each other one is tried on the whole file, and
// kept only if it leaves fewer faults.
#include "core/notation/syntax.h"
#include "core/text/unicode.h"

#include <algorithm>

namespace chartroom {
namespace {
struct Faults {
    std::size_t errors = 0;
    std::size_t undefined = 0; // daughters that are neither quoted nor have rules
    std::size_t unclosed = 0;  // of those, words that begin with a quote and are too long for clitics
};

std::size_t errorsSince(const Syntax& syntax, const Syntax::Mark& mark) {
    return static_cast<std::size_t>(
        std::ranges::count(std::span(syntax.errors).subspan(mark.errors), Severity::Error, &Diagnostic::severity));
}

Faults faultsSince(FileText file, const Syntax& syntax, const Syntax::Mark& mark) {
    constexpr std::size_t longestClitic = 4;
    std::set<std::string_view> mothers;
    const auto nameOf = [&](const Lexeme& lexeme) { return file[{lexeme.range.begin, lexeme.nameEnd}]; };
    for (const RuleSyntax& rule : syntax.rules) mothers.insert(nameOf(rule.mother));
    Faults faults{errorsSince(syntax, mark)};
    for (const DaughterSyntax& daughter : std::span(syntax.daughters).subspan(mark.daughters)) {
        if (daughter.lexeme.kind != LexemeKind::Category || mothers.contains(nameOf(daughter.lexeme))) continue;
        const std::string_view name = nameOf(daughter.lexeme);
        const char32_t first = characterAt(name, 0).code;
        if (!isSingleQuote(first) && !isDoubleQuote(first)) ++faults.undefined;
        else if (characterCount(name) > longestClitic) ++faults.unclosed;
    }
    return faults;
}

std::set<std::string, std::less<>> oddNamesIn(std::string_view text) {
    std::set<std::string, std::less<>> names;
    for (const std::string_view line : splitLines(text)) {
        const auto fields = splitAtSpaces(line.substr(0, 300));
        if (fields.size() < 2 || (fields[1] != "->" && fields[1] != "-->" && fields[1] != "→")) continue;
        const std::string_view name = fields[0];
        const bool isMisplacedWord = name.size() > 2 && (name.starts_with('\'') || name.starts_with('"'));
        const bool isComment = name.starts_with('#') &&
                               (name.size() > 1 || fields.size() < 3 || fields[2].find('#') == std::string_view::npos);
        if (!isMisplacedWord && !isComment && name != "|" && !name.starts_with('%') &&
            (name.size() == 1 || name.find_first_of("[(") == std::string_view::npos) && !isPlainName(name))
            names.emplace(name);
    }
    return names;
}

bool hasInnerQuotes(FileText file, const DaughterSyntax& daughter) {
    const std::string_view text = file[{daughter.lexeme.range.begin, daughter.lexeme.nameEnd}];
    const std::size_t outer = daughter.lexeme.kind == LexemeKind::Word ? 2 : 0;
    return text.size() > 3 && !text.starts_with('"') &&
           static_cast<std::size_t>(std::ranges::count(text, '\'')) > outer + 1;
}
} // namespace

Dialect readInBestDialect(FileText file, const std::vector<SourceRange>& all, Layout layout, Syntax& syntax) {
    Dialect best;
    if (layout != Layout::Rules) best.weightMark = layout == Layout::HashWeights ? '#' : ':';
    const Syntax::Mark mark = syntax.mark();
    readRules(file, all, best, syntax);
    const bool glued =
        std::ranges::any_of(std::span(syntax.daughters).subspan(mark.daughters),
                            [&](const DaughterSyntax& daughter) { return hasInnerQuotes(file, daughter); });
    if (errorsSince(syntax, mark) == 0 && !glued) return best;

    Faults least = faultsSince(file, syntax, mark);
    const auto consider = [&](const Dialect& dialect, auto isBetter) {
        syntax.rewind(mark);
        readRules(file, all, dialect, syntax);
        if (const Faults faults = faultsSince(file, syntax, mark); isBetter(faults))
            std::tie(best, least) = std::tie(dialect, faults);
    };
    const bool quoted = syntax.hasQuotedWord;
    Dialect tried = best;
    if (tried.oddNames = oddNamesIn(file.text()); !tried.oddNames.empty())
        consider(tried, [&](const Faults& faults) { return faults.errors < least.errors; });
    if (tried = best; glued || least.errors > 0) {
        tried.tightQuotes = true;
        consider(tried,
                 [&](const Faults& faults) { return faults.errors == 0 && faults.undefined <= least.undefined; });
    }
    // "S => A" is a wrong arrow, and a lone 'a is a quote left open, unless the file has other words without quotes.
    if (tried = best; !quoted && least.errors > 0) {
        tried.bareSigns = true;
        consider(tried, [&](const Faults& faults) {
            return faults.errors < least.errors && faults.undefined > 0 && faults.unclosed == 0;
        });
    }
    consider(best, [](const Faults&) { return false; });
    return best;
}

} // namespace chartroom

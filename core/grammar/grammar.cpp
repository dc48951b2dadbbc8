#include "core/grammar/grammar.h"

#include "core/terms/print.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <algorithm>

namespace chartroom {
namespace {
std::string onOneLine(std::string_view written) {
    std::string text(written);
    for (std::size_t at = text.find("\\\n"); at != std::string::npos; at = text.find("\\\n", at))
        text.replace(at, 2, " ");
    std::ranges::replace(text, '\n', ' ');
    return text;
}
} // namespace

std::string quotedWord(std::string_view word) {
    const std::u32string codes = codePoints(word);
    const bool doubled = std::ranges::any_of(codes, isSingleQuote);
    std::string text(1, doubled ? '"' : '\'');
    for (std::size_t at = 0; at < word.size(); at += characterAt(word, at).bytes) {
        const Character character = characterAt(word, at);
        if (character.code == '\\' || (doubled && isDoubleQuote(character.code))) text += '\\';
        text += word.substr(at, character.bytes);
    }
    return text + text.front();
}

std::string marked(const Daughter& daughter, std::string text) {
    if (daughter.fixed) text = "fix(" + text + ")";
    return daughter.optional ? "(" + text + ")" : text;
}

SourceRange Grammar::place(RuleId id) const {
    const Rule& rule = rules[id];
    const bool first = id.index() == 0 || rules[RuleId(id.index() - 1)].statement != rule.statement;
    return first || rule.range.empty() ? SourceRange{rule.statement.begin, rule.range.end} : rule.range;
}

std::string Grammar::text(Pattern pattern) const {
    return categoryText(atoms, pattern.symbol ? symbols[pattern.symbol] : "", features(pattern));
}

std::string Grammar::text(LpRuleId rule) const {
    return text(lpRules[rule].before) + " < " + text(lpRules[rule].after);
}

std::string Grammar::motherText(RuleId rule) const {
    return hasFeatures ? onOneLine(source[rules[rule].motherRange]) : symbols[rules[rule].mother];
}

std::string Grammar::daughterText(RuleId rule, Slot slot) const {
    const Daughter& daughter = daughters(rule)[slot];
    return hasFeatures && !isWord(daughter.symbol) ? onOneLine(source[daughter.range]) : symbols[daughter.symbol];
}

std::string Grammar::text(RuleId rule) const {
    std::vector<std::string> parts;
    if (rules[rule].word) parts.push_back(quotedWord(words[rules[rule].word]));
    for (Slot slot = 0; slot < rules[rule].size; ++slot)
        parts.push_back(marked(daughters(rule)[slot], daughterText(rule, slot)));
    return motherText(rule) + " → " +
           (parts.empty() ? "ε" : joined(parts, rules[rule].kind == RuleKind::Id ? ", " : " "));
}

} // namespace chartroom

#include "core/transform/plain_rules.h"

#include "core/base/limits.h"
#include "core/order/orders.h"
#include "core/terms/print.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"
#include "core/transform/convert.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace chartroom {
namespace {
// NLTK's names are a letter, digit, '_' or '/', and then those or any of ^ < > -.
std::string nltkName(const std::string& name) {
    std::string result;
    for (std::size_t at = 0; at < name.size(); at += characterAt(name, at).bytes) {
        const auto [code, bytes] = characterAt(name, at);
        const bool letter =
            code < 128 ? std::isalnum(static_cast<int>(code)) != 0 || code == '_' || code == '/' : !isPunctuation(code);
        if (letter || (at > 0 && std::u32string_view(U"^<>-").find(code) != std::u32string_view::npos))
            result += name.substr(at, bytes);
        else result += isSingleQuote(code) ? "_bar" : fmt::format("_{:X}", static_cast<std::uint32_t>(code));
    }
    return result.ends_with('-') || result == "fix" || result == "ε" ? result + "_" : result;
}

class Speller {
public:
    Speller(const Grammar& grammar, std::vector<std::string>& notes) : grammar_(grammar) {
        std::set<std::string> given;
        for (const SymbolId symbol : grammar.symbols.ids()) {
            const std::string& written = grammar.symbols[symbol];
            std::string name = grammar.isWord(symbol) ? written : nltkName(written);
            while (name != written && (grammar.symbols.find(name) || !given.insert(name).second)) name += '_';
            if (name != written)
                notes.push_back(fmt::format("{} is called {} here, because NLTK cannot read its name.", written, name));
            names_.add(name);
        }
    }

    const std::string& name(SymbolId symbol) const { return names_[symbol]; }

    /// Features stay as they were written, apart from typographic quotes and spaces.
    std::string category(SymbolId symbol, const std::string& written) const {
        std::string text = names_[symbol];
        if (!grammar_.hasFeatures || grammar_.isWord(symbol)) return text;
        for (std::size_t at = std::min(written.find_first_of("[/"), written.size()); at < written.size();
             at += characterAt(written, at).bytes) {
            const auto [code, bytes] = characterAt(written, at);
            if (isSingleQuote(code) || isDoubleQuote(code)) text += isSingleQuote(code) ? '\'' : '"';
            else text += isSpace(code) ? " " : written.substr(at, bytes);
        }
        return text;
    }

private:
    const Grammar& grammar_;
    IdVector<SymbolId, std::string> names_;
};

void refuseIfConditional(const Tables& tables, RuleId rule, const SlotOrder& order) {
    for (const SisterPair& pair : tables.sisterPairs(rule)) {
        const auto before = std::ranges::find(order, pair.before);
        if (before != order.end() && std::ranges::find(order, pair.after) < before)
            throw InputError(fmt::format("the orders of the ID rule on line {} depend on features that it leaves open "
                                         "({}), which PS rules cannot express; give those features in the rule",
                                         tables.grammar().line(rule),
                                         tables.precedence().describe(tables.precedence().chain(pair.sides))));
    }
}
} // namespace

PlainGrammar multiplyOut(const Tables& tables) {
    const Grammar& grammar = tables.grammar();
    PlainGrammar plain;
    plain.weighted = grammar.hasWeights;
    const Speller speller(grammar, plain.notes);
    plain.start = speller.category(grammar.start.symbol, grammar.text(grammar.start));

    std::map<std::pair<std::string, std::vector<std::string>>, std::size_t> known;
    const auto add = [&](RuleId rule, std::vector<std::string> daughters) {
        const std::string mother = speller.category(grammar.rules[rule].mother, grammar.motherText(rule));
        const auto [found, fresh] = known.try_emplace({mother, daughters}, plain.rules.size());
        if (fresh) plain.rules.push_back({mother, std::move(daughters), 0});
        plain.rules[found->second].weight = std::max(plain.rules[found->second].weight, grammar.rules[rule].weight);
    };
    std::size_t room = limits::multipliedRules;
    for (const RuleId rule : grammar.rules.ids()) {
        if (const WordId word = grammar.rules[rule].word) {
            add(rule, {quotedWord(grammar.words[word])});
            continue;
        }
        const std::vector<SlotOrder> orders = listOrders(tables, rule, Orders::Allowed, room + 2);
        if (orders.size() > room + 1)
            throw LimitError(
                fmt::format("multiplying out would add more than {}; the rule on line {} takes it past that",
                            counted(limits::multipliedRules, "rule"), grammar.line(rule)));
        room -= std::max<std::size_t>(orders.size(), 1) - 1;
        for (const SlotOrder& order : orders) {
            refuseIfConditional(tables, rule, order);
            std::vector<std::string> daughters;
            for (const Slot slot : order)
                daughters.push_back(
                    speller.category(grammar.daughters(rule)[slot].symbol, grammar.daughterText(rule, slot)));
            add(rule, std::move(daughters));
        }
    }
    if (plain.rules.empty()) throw InputError("no rule of the grammar has an order");
    return plain;
}

std::string PlainGrammar::text() const {
    std::string text, body;
    std::map<std::string, double> sums;
    for (const PlainRule& rule : rules) {
        body += rule.mother + " ->" + (rule.daughters.empty() ? "" : " ") + joined(rule.daughters, " ");
        // NLTK reads no exponent in a weight.
        std::string weight = weighted ? fmt::format("{}", rule.weight) : "";
        if (weight.find('e') != std::string::npos)
            weight = fmt::format("{:.{}f}", rule.weight, std::max(0, 16 - static_cast<int>(std::log10(rule.weight))));
        body += weighted ? " [" + weight + "]\n" : "\n";
        sums[rule.mother] += rule.weight;
    }
    for (const std::string& note : notes) text += "# " + note + "\n";
    if (weighted && std::ranges::any_of(sums, [](const auto& sum) { return std::abs(sum.second - 1) > 0.01; }))
        text += "# The weights are kept, and do not add up to 1 for each mother. NLTK's PCFG class asks for that.\n";
    return text + "%start " + start + "\n" + body;
}

std::string toPs(const Tables& tables) { return multiplyOut(tables).text(); }

} // namespace chartroom

#include "core/notation/reader.h"

#include "core/base/limits.h"
#include "core/machines/vanishing.h"
#include "core/notation/feature_reader.h"
#include "core/notation/syntax.h"
#include "core/terms/subsume.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace chartroom {
namespace {
using Role = FeatureReader::Role;

class GrammarBuilder {
public:
    GrammarBuilder(Grammar& grammar, const Syntax& syntax, Diagnostics& diagnostics)
        : grammar_(grammar), syntax_(syntax), diagnostics_(diagnostics),
          features_(grammar.source.text(), grammar.atoms, space_, syntax.hasSlashes, diagnostics) {
        grammar.hasFeatures = syntax.hasFeatures;
        grammar.hasBareWords = !syntax.hasQuotedWord;
        grammar.inColumns = syntax.inColumns;
    }

    void build() {
        // Mothers first: in a file of bare words, the symbols are then exactly the categories that have rules.
        if (grammar_.hasBareWords)
            for (const RuleSyntax& rule : syntax_.rules) symbol(name(rule.mother));
        grammar_.expressions = syntax_.expressions;
        grammar_.rules.reserve(syntax_.rules.size());
        grammar_.allDaughters.reserve(syntax_.daughters.size());
        for (const RuleSyntax& rule : syntax_.rules) reporting(rule.range, [&] { addRule(rule); });
        for (const auto& chain : syntax_.lpChains) reporting(chain.statement, [&] { addLpChain(chain); });
        if (grammar_.inColumns) normaliseWeights();
        reporting({}, [this] { chooseStart(); });
    }

    void overrideStart(const std::string& text) {
        Lexer lexer(text);
        Lexeme lexeme{LexemeKind::Category, SourceRange::of(text, text), static_cast<std::uint32_t>(text.size())};
        if (const auto& lexemes = lexer.nextStatement(); grammar_.hasFeatures && lexemes.size() == 1)
            lexeme = lexemes[0];
        const std::string wanted = normalised(text.substr(lexeme.range.begin, lexeme.nameEnd - lexeme.range.begin));
        grammar_.start = {grammar_.symbols.find(wanted), {}};
        grammar_.startRange = {};
        if (!grammar_.start.symbol)
            throw InputError(fmt::format("the grammar has no category '{}' to start from", wanted));
        if (!grammar_.hasFeatures) return;
        try {
            Diagnostics ignored;
            FeatureReader reader(text, grammar_.atoms, space_, syntax_.hasSlashes, ignored);
            grammar_.start.features = intern(reader.category({lexeme.nameEnd, lexeme.range.end}, Role::Daughter));
        } catch (const FeatureError& error) {
            throw InputError(fmt::format("in the start category '{}': {}", text, error.message));
        }
    }

private:
    template <class Work> void reporting(SourceRange place, Work work) {
        try {
            work();
        } catch (const FeatureError& error) {
            // The alternatives of a rule share its mother, and so any error in it.
            if (diagnostics_.empty() || diagnostics_.back().range != error.range)
                diagnostics_.push_back({"syntax", Severity::Error, error.range, error.message});
        } catch (const LimitError& error) {
            diagnostics_.push_back({"syntax", Severity::Error, place, error.what()});
        }
    }

    std::string_view name(const Lexeme& lexeme) {
        const std::string_view written =
            grammar_.source[{lexeme.range.begin, grammar_.hasFeatures ? lexeme.nameEnd : lexeme.range.end}];
        return isAscii(written) ? written : composed_ = normalised(written);
    }

    SymbolId symbol(std::string_view text, WordId word = {}) {
        const SymbolId id = grammar_.symbols.intern(text);
        if (id.index() == grammar_.symbolWords.size()) grammar_.symbolWords.add(word);
        return id;
    }

    WordId wordOf(const Lexeme& lexeme) {
        if (lexeme.kind == LexemeKind::Word) return grammar_.words.intern(unquoted(grammar_.source[lexeme.range]));
        if (!grammar_.hasBareWords || lexeme.hasFeatures || (grammar_.hasFeatures && lexeme.hasSlash) ||
            grammar_.symbols.find(name(lexeme)))
            return {};
        return grammar_.words.intern(name(lexeme));
    }

    SymbolId symbolOf(const Lexeme& lexeme) {
        const WordId word = wordOf(lexeme);
        return word ? symbol(quotedWord(grammar_.words[word]), word) : symbol(name(lexeme));
    }

    NodeId featuresOf(const Lexeme& lexeme, SymbolId id, Role role) {
        return id && grammar_.isWord(id) ? space_.structure({})
                                         : features_.category({lexeme.nameEnd, lexeme.range.end}, role);
    }

    TermId intern(NodeId node) { return grammar_.terms.intern(space_.view(node)); }

    WordId lexicalWord(const RuleSyntax& rule, std::span<const DaughterSyntax> daughters) {
        if (daughters.size() != 1 || daughters[0].optional || rule.expression) return {};
        // Treebanks tag the word "." as ".".
        const std::string_view written = grammar_.source[daughters[0].lexeme.range];
        if (grammar_.hasBareWords && written == grammar_.source[rule.mother.range] &&
            (grammar_.inColumns || isPunctuation(characterAt(written, 0).code)))
            return grammar_.words.intern(name(rule.mother));
        return wordOf(daughters[0].lexeme);
    }

    static void checkSize(std::span<const DaughterSyntax> daughters) {
        if (daughters.size() > limits::daughters)
            throw LimitError(
                fmt::format("this rule has {} daughters; the limit is {}", daughters.size(), limits::daughters));
        if (std::ranges::any_of(daughters, &DaughterSyntax::fixed) &&
            std::cmp_greater(std::ranges::count_if(daughters, &DaughterSyntax::optional), limits::optionalBesideFixed))
            throw LimitError(
                fmt::format("a rule with 'fix' may have at most {} optional daughters", limits::optionalBesideFixed));
    }

    void addRule(const RuleSyntax& written) {
        auto daughters = std::span(syntax_.daughters).subspan(written.firstDaughter, written.size);
        checkSize(daughters);
        Rule rule;
        rule.mother = symbol(name(written.mother));
        rule.word = lexicalWord(written, daughters);
        if (rule.word) daughters = {};
        rule.kind = written.commas && daughters.size() > 1 ? RuleKind::Id : RuleKind::Ps;
        if (rule.word) rule.kind = RuleKind::Lexical;
        rule.size = static_cast<std::uint8_t>(daughters.size());
        rule.firstDaughter = static_cast<std::uint32_t>(grammar_.allDaughters.size());
        for (const DaughterSyntax& daughter : daughters)
            grammar_.allDaughters.push_back({symbolOf(daughter.lexeme), daughter.lexeme.range, daughter.optional,
                                             daughter.fixed && rule.kind == RuleKind::Id, daughter.repeats});
        if (grammar_.hasFeatures) {
            features_.startRule();
            std::vector<NodeId> parts{featuresOf(written.mother, rule.mother, Role::Mother)};
            for (std::size_t slot = 0; slot < daughters.size(); ++slot)
                parts.push_back(featuresOf(daughters[slot].lexeme,
                                           grammar_.allDaughters[rule.firstDaughter + slot].symbol, Role::Daughter));
            parts.push_back(space_.compound(TermKind::Sequence, features_.equations()));
            rule.features = intern(space_.compound(TermKind::Sequence, parts));
        }
        rule.expression = written.expression;
        rule.weighted = written.weight.has_value();
        rule.weight = written.weight.value_or(1);
        rule.motherRange = written.mother.range;
        rule.range = written.range;
        rule.weightRange = written.weightRange;
        rule.statement = written.statement;
        grammar_.hasWeights = grammar_.hasWeights || rule.weighted;
        grammar_.rules.add(rule);
    }

    SideId side(const SideSyntax& written) {
        const Lexeme& lexeme = written.lexeme;
        Pattern pattern{.negated = written.negated};
        // A bare name that no rule uses is a category here, not a new word.
        if (lexeme.kind == LexemeKind::Word ||
            (grammar_.hasBareWords && !lexeme.hasFeatures && grammar_.words.find(name(lexeme))))
            pattern.symbol = symbolOf(lexeme);
        else if (!name(lexeme).empty()) pattern.symbol = symbol(name(lexeme));
        if (grammar_.hasFeatures) {
            features_.startRule();
            pattern.features = intern(asPattern(space_, featuresOf(lexeme, pattern.symbol, Role::Pattern)));
        }
        const auto known = std::ranges::find(grammar_.sides, pattern);
        if (known != grammar_.sides.end()) return SideId(static_cast<std::size_t>(known - grammar_.sides.begin()));
        const std::string_view spelling = grammar_.source[{lexeme.nameEnd, lexeme.range.end}];
        const bool hasArguments =
            lexeme.hasFeatures && spelling.starts_with('(') && spelling.find('?') == std::string_view::npos;
        grammar_.sideTexts.add((written.negated ? "~" : "") +
                               (hasArguments ? std::string(grammar_.source[lexeme.range]) : grammar_.text(pattern)));
        return grammar_.sides.add(pattern);
    }

    // None unless the two sides say more together than each does alone.
    TermId agreement(const SideSyntax& first, const SideSyntax& second, const LpRule& rule) {
        if (!grammar_.hasFeatures) return {};
        features_.startRule();
        const NodeId before = featuresOf(first.lexeme, grammar_.sides[rule.before].symbol, Role::Pattern),
                     after = featuresOf(second.lexeme, grammar_.sides[rule.after].symbol, Role::Pattern);
        const Term together = space_.store(asPatterns(space_, before, after));
        if (together == space_.store(space_.compound(TermKind::Sequence,
                                                     {space_.load(grammar_.features(grammar_.sides[rule.before])),
                                                      space_.load(grammar_.features(grammar_.sides[rule.after]))})))
            return {};
        if (first.negated || second.negated)
            throw FeatureError{rule.range(), "a side with '~' cannot share a variable with the other"};
        return grammar_.terms.intern(together);
    }

    void addLpChain(const LpChainSyntax& chain) {
        const std::vector<SideSyntax>& sides = chain.sides;
        if (grammar_.lpRules.size() + sides.size() - 1 > limits::lpRules)
            throw LimitError(fmt::format("the limit is {} LP rules", limits::lpRules));
        for (std::size_t at = 1; at < sides.size(); ++at) {
            LpRule rule{side(sides[at - 1]), side(sides[at]), sides[at - 1].range, sides[at].range, chain.statement};
            rule.agreement = agreement(sides[at - 1], sides[at], rule);
            grammar_.lpRules.add(rule);
        }
    }

    void normaliseWeights() {
        IdVector<SymbolId, double> sums(grammar_.symbols.size());
        for (const Rule& rule : grammar_.rules) sums[rule.mother] += rule.weight;
        for (Rule& rule : grammar_.rules) rule.weight = sums[rule.mother] > 0 ? rule.weight / sums[rule.mother] : 0;
    }

    void chooseStart() {
        if (syntax_.rules.empty()) {
            if (diagnostics_.empty())
                diagnostics_.push_back(
                    {"syntax", Severity::Error, {}, "there are no rules; write one such as 'S -> NP VP'"});
            return;
        }
        const Lexeme start = syntax_.start.value_or(syntax_.rules.front().mother);
        if (syntax_.start) grammar_.startRange = start.range;
        const SymbolId root = grammar_.inColumns ? grammar_.symbols.find("ROOT") : SymbolId();
        grammar_.start.symbol = root ? root : symbol(name(start));
        if (!grammar_.hasFeatures || hasErrors(diagnostics_)) return;
        features_.startRule();
        grammar_.start.features = intern(featuresOf(start, {}, Role::Daughter));
    }

    Grammar& grammar_;
    const Syntax& syntax_;
    Diagnostics& diagnostics_;
    Workspace space_;
    FeatureReader features_;
    std::string composed_;
};

void reportLoops(const Tables& tables, Diagnostics& diagnostics) {
    const Grammar& grammar = tables.grammar();
    for (const LpChain& loop : tables.precedence().loops())
        diagnostics.push_back(
            {"lp-loop", Severity::Error, grammar.lpRules[std::ranges::max(loop)].range(),
             fmt::format("the LP rules form a loop, so {} would have to precede itself: {}",
                         grammar.text(grammar.lpRules[loop.front()].before), tables.precedence().describe(loop))});
}

// One phrase could then have any number of daughters, which no tree can show.
void reportEmptyRepetitions(const Tables& tables, Diagnostics& diagnostics) {
    const Grammar& grammar = tables.grammar();
    if (std::ranges::none_of(grammar.allDaughters, &Daughter::repeats)) return;
    const Vanishing vanishing(tables);
    for (const RuleId rule : tables.phrasalRules()) {
        const RuleOrder& order = tables.order(rule);
        const Slots empty = vanishing.slots(rule);
        Slots endless = 0;
        forEachSlot(empty, [&](Slot slot) {
            const bool returns = !grammar.rules[rule].expression ||
                                 holds(order.nextPast(order.after({}, slot, Direction::Rightwards), empty), slot);
            endless |= grammar.daughters(rule)[slot].repeats && returns ? only(slot) : 0;
        });
        if (endless == 0) continue;
        const Daughter& daughter = grammar.daughters(rule)[static_cast<std::size_t>(std::countr_zero(endless))];
        diagnostics.push_back(
            {"syntax", Severity::Error, daughter.range,
             fmt::format("{} can be empty, so it could repeat for ever at one place; repeat something that has a word",
                         grammar.symbols[daughter.symbol])});
    }
}

// A file in another language has errors on every line, and none of them says why.
void nameTheLanguage(std::string_view text, Diagnostics& diagnostics) {
    const auto first = std::ranges::find(diagnostics, "syntax", &Diagnostic::code);
    if (first == diagnostics.end() || first->message.find(".pl") != std::string::npos) return;
    if (text.find(".fromstring(") != std::string_view::npos)
        first->message = "this looks like Python; keep only the rules between the triple quotes";
    else if (text.find("-->") != std::string_view::npos &&
             (text.find("].\n") != std::string_view::npos || text.ends_with("].")))
        first->message += "; if this is a DCG, the file needs the extension .pl";
}
} // namespace

LoadedGrammar readGrammar(std::string text, const ReadOptions& options) {
    const auto grammar = std::make_shared<Grammar>();
    grammar->source = Source(std::move(text));
    LoadedGrammar loaded;
    {
        const std::string& source = grammar->source.text();
        Syntax syntax = looksLikeColumns(source) ? readColumns(source) : readRules(source);
        loaded.diagnostics = std::move(syntax.errors);
        GrammarBuilder builder(*grammar, syntax, loaded.diagnostics);
        builder.build();
        if (!options.start.empty() && loaded.usable()) builder.overrideStart(options.start);
    }
    loaded.tables = std::make_shared<Tables>(grammar);
    reportLoops(*loaded.tables, loaded.diagnostics);
    reportEmptyRepetitions(*loaded.tables, loaded.diagnostics);
    std::ranges::stable_sort(loaded.diagnostics, {}, &Diagnostic::range);
    nameTheLanguage(grammar->source.text(), loaded.diagnostics);
    return loaded;
}

} // namespace chartroom

#include "core/notation/edits.h"
#include "core/order/orders.h"
#include "core/text/encoding.h"
#include "core/text/suite.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {
using namespace std::string_literals;

template <class Work> std::string errorOf(Work work) {
    try {
        work();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return "no error";
}

TEST(Encoding, FilesComeBackAsTheyWere) {
    const std::string text = "N -> 'Bär'\nN -> 'Maß'\n";
    for (const TextFormat& format : {TextFormat{},
                                     {"UTF-8", true, "\r\n"},
                                     {"UTF-16LE", true, "\r\n"},
                                     {"UTF-16BE", false, "\n"},
                                     {"UTF-32LE", true, "\n"},
                                     {"windows-1252", false, "\r"}}) {
        const std::string bytes = encode(text, format);
        const DecodedText decoded = decode(bytes);
        EXPECT_EQ(decoded.text, text) << format.encoding;
        EXPECT_EQ(encode(decoded.text, decoded.format), bytes) << format.encoding;
    }
}

TEST(Encoding, CodePagesAreNamedOrGuessedAloud) {
    const std::string polish = "# coding: windows-1250\nN -> 'żółw'\n",
                      russian = "N -> 'собака' | 'кошка' | 'человек' | 'который' | 'говорит' | 'сегодня'\n";
    EXPECT_EQ(decode(encode(polish, {"windows-1250"})).text, polish);
    EXPECT_EQ(decode(encode(russian, {"KOI8-R"}), "KOI8-R").text, russian);
    const DecodedText guessed = decode(encode(russian, {"windows-1251"}));
    EXPECT_EQ(guessed.text, russian);
    EXPECT_TRUE(
        contains(encodingNote(Source(guessed.text), {"", SourceRange::of(guessed.text, guessed.text), guessed.format})
                     .value_or(Diagnostic())
                     .message,
                 "windows-1251"));
}

TEST(Encoding, RefusalsNameTheCause) {
    EXPECT_EQ(errorOf([] { encode("a\nN -> '猫'", {"windows-1252"}); }),
              "'猫' on line 2 does not fit the file's encoding, windows-1252");
    EXPECT_TRUE(contains(errorOf([] { decode("%PDF-1.4"); }), "PDF"));
    EXPECT_TRUE(contains(errorOf([] { decode("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0"s); }), "binary"));
    EXPECT_TRUE(contains(errorOf([] { decode("a", "klingon"); }), "unknown encoding"));
    EXPECT_TRUE(contains(load("<<<<<<< HEAD\nS -> 'a'\n=======\nS -> 'b'\n>>>>>>> other\n").diagnostics.at(0).message,
                         "merge-conflict"));
}

TEST(Suite, ReadsExpectations) {
    Strings read;
    for (const SuiteEntry& entry : readSuite("# note\n3: a b\n\n 2 : c\n*d e\nf\n10:30 is late\ninfinite: g\n"))
        read.push_back((entry.expected ? entry.expected->text() : "any") + "|" + entry.sentence);
    EXPECT_EQ(read, (Strings{"3|a b", "2|c", "0|d e", "any|f", "any|10:30 is late", "infinite|g"}));
}

TEST(Reader, GoesOnAfterEachError) {
    EXPECT_EQ(
        problems("S -> A B\nA -> 'a\nB -> 'b'\nS -> A, B B\nS => A\nÄ -> (A =)\nA -> B[f=\nA -> B[f]\nA <\n"),
        (Strings{"syntax@2:6", "syntax@4:11", "syntax@5:3", "syntax@6:9", "syntax@7:7", "syntax@8:8", "syntax@9:3"}));
    EXPECT_EQ(problems(""), Strings{"syntax@1:1"});
}

TEST(Reader, ReadsTextAsPeopleTypeIt) {
    for (const std::string grammar :
         {"S->N V\nN->'né'\nV->'don\\'t'", "S → N\u00a0V\nN → ‘ne\u0301’\nV → “don't”",
          "% start S\nN --> né\nV --> don't\nS --> N \\\n V",
          "S -> V, N\nN<V\nN -> 'x'\n# more\n  | 'né'\nV -> ‘don’t’",
          "0.5 S -> N V\n[1] N -> 'né'\nV -> \"don't\" [1,0]", "2\tS\tN V\n1 N né # noun\n1 V don't"})
        EXPECT_EQ(readings(grammar, "né don't"), "1") << grammar;
}

TEST(Reader, ReadsTreebankNames) {
    EXPECT_EQ(trees("S -> NP^<S> PRP$ -LRB- N' S/NP .\nNP^<S> -> 'a'\nPRP$ -> 'b'\n-LRB- -> '('\nN' -> 'c'\nS/NP -> "
                    "'d'\n. -> '.'",
                    "a b ( c d ."),
              Strings{"(S (NP^<S> a) (PRP$ b) (-LRB- () (N' c) (S/NP d) (. .))"});
    EXPECT_EQ(trees("1 X y\n1 ROOT # , ''\n1 # #\n1 , ,\n1 '' \"", "# , \""), Strings{"(ROOT (# #) (, ,) ('' \"))"});
}

TEST(Reader, RefusesWhatIsPastALimit) {
    EXPECT_EQ(problems("S -> " + repeated("'a' ", 65)), Strings{"syntax@1:6"});
    EXPECT_FALSE(load("S[" + repeated("f=[", 5000) + repeated("]", 5001) + " -> 'a'").usable());
    EXPECT_FALSE(load("S[f=<(\\x.x(x))(\\x.x(x))>] -> 'a'").usable());
    EXPECT_EQ(readings("S -> " + repeated("'a' ", 64), repeated("a ", 64)), "1");
}

TEST(Reader, TakesAnotherStart) {
    const std::string grammar = "S -> N[num=sg]\nN[num=pl] -> 'cats'";
    EXPECT_TRUE(analyse(load(grammar, Language::Grammar, {"N"}), "cats")->succeeded());
    EXPECT_FALSE(analyse(load(grammar, Language::Grammar, {"N[num=sg]"}), "cats")->succeeded());
    EXPECT_THROW(load(grammar, Language::Grammar, {"V"}), InputError);
}

TEST(Sentence, HintsAndOptions) {
    const Loaded loaded = usable("S -> 'the' 'telescope' ('a.m.') ('.')");
    const Grammar& grammar = loaded.tables->grammar();
    const auto hinted = [&](const std::string& text) {
        const SentenceReader reader(grammar);
        const auto hints = reader.hints(reader.read(text).tokens.at(0));
        return hints.empty() ? "none" : applyEdits(text, hints.front().edits);
    };
    EXPECT_EQ(hinted("The telescope"), "the telescope");
    EXPECT_EQ(hinted("telescope."), "telescope .");
    EXPECT_EQ(hinted("Telescope!"), "telescope");
    EXPECT_EQ(hinted("teelscope"), "telescope");
    EXPECT_EQ(hinted("zebra"), "none");
    EXPECT_TRUE(loaded.analyser({true, true})->analyse("THE Telescope a.m..", {})->succeeded());
}

std::string fixed(const std::string& text, const std::string& code) {
    for (const Diagnostic& diagnostic : load(text).allDiagnostics())
        if (diagnostic.code == code && diagnostic.fix) return applyEdits(text, diagnostic.fix->edits);
    return "no fix";
}

TEST(Lint, NamesEachProblemAtItsPlace) {
    const std::string abc = "A -> 'a'\nB -> 'b'\nC -> 'c'\n";
    EXPECT_EQ(problems("S -> NP VP\nNP -> 'we'\nVp -> 'run'"), (Strings{"undefined@1:9", "unreachable@3:1"}));
    EXPECT_EQ(problems("S -> A | 'x'\nA -> A 'y'"), Strings{"unproductive@2:1"});
    EXPECT_EQ(problems("S -> S (E) E | 'x'\nE ->"), Strings{"cycle@1:6"});
    EXPECT_EQ(problems("S -> A, B, C | C, B, A\n" + abc), Strings{"duplicate-rule@1:16"});
    EXPECT_EQ(problems("S -> A (B) C | C, A\n" + abc), Strings{"overlap@1:16"});
    EXPECT_EQ(problems("S -> A, fix(B), C\nB < A\nB < C\n" + abc), Strings{"no-order@1:6"});
    EXPECT_EQ(problems("S -> A, B | C\nA < B\nA < C\n" + abc), Strings{"lp-unused@3:1"});
    EXPECT_EQ(problems("S -> A, C | C B\nA < B < C\n" + abc), Strings{"ps-against-lp@1:13"});
    EXPECT_EQ(problems("S[f=<DRS([x],[man(x)])>] -> 'a' | 'b'"), Strings{"opaque-term@1:5"});
    EXPECT_EQ(problems("S -> N[bar=2]\nN[bar=2] -> N[bar=1]\nN[bar=1] -> 'n' | N[bar=1] N[bar=1]"), Strings{});
}

TEST(Lint, SpellsOutLoopsAndConflicts) {
    EXPECT_EQ(load("S -> A, B\nA < B\nB < C\nC < A\nA -> 'a'").diagnostics.at(0).message,
              "the LP rules form a loop, so A would have to precede itself: A < B (line 2), B < C (line 3) and C < A "
              "(line 4)");
    EXPECT_FALSE(load("S -> A, B\nA[+f] < B\nB < A").usable());
    const Diagnostics found =
        load("S -> N, N\nN[+pro] < N[-pro]\nN[case=nom] < N[case=acc]\nN -> 'n'").allDiagnostics();
    ASSERT_EQ(found.size(), 1U);
    EXPECT_TRUE(contains(found[0].message, "N[case=acc, +pro] and N[case=nom, -pro]")) << found[0].message;
}

TEST(Lint, QuickFixesEditTheText) {
    EXPECT_EQ(fixed("S -> Nuon\nNoun -> 'x'", "undefined"), "S -> Noun\nNoun -> 'x'");
    EXPECT_EQ(fixed("S -> A, B, C\nA < C\nA < B < C\n", "lp-redundant"), "S -> A, B, C\nA < B < C\n");
    EXPECT_EQ(fixed("S -> NP[num=?n VP[num=?n]", "syntax"), "S -> NP[num=?n] VP[num=?n]");
    EXPECT_EQ(fixed("N[agr = [num=sg, +third -> 'a'", "syntax"), "N[agr = [num=sg, +third]] -> 'a'");
    EXPECT_EQ(fixed("S -> V[sem=<\\x. p(x)>\n", "syntax"), "S -> V[sem=<\\x. p(x)>]\n");
    EXPECT_EQ(fixed("S -> NP[case=nom, VP", "syntax"), "no fix");
    EXPECT_EQ(fixed("N -> 'dog | 'cat'", "syntax"), "N -> 'dog' | 'cat'");
    EXPECT_EQ(fixed("N -> \"dog", "syntax"), "N -> \"dog\"");
    EXPECT_EQ(fixed("N -> 'dog\"", "syntax"), "no fix");
    EXPECT_EQ(fixed("S => 'a'", "syntax"), "S -> 'a'");
    EXPECT_EQ(fixed("g = nltk.CFG.fromstring(\"\"\"\nS -> 'a'\n\"\"\")", "syntax"), "no fix");
    EXPECT_EQ(fixed("S -> 'a' [3] | 'b'", "weight-sum"), "S -> 'a' [0.75] | 'b' [0.25]");
    EXPECT_EQ(fixed("S -> 'a' | 'b' | 'a' # end", "duplicate-rule"), "S -> 'a' | 'b' # end");
}

TEST(Edits, LeaveTheRestOfTheTextAlone) {
    const std::string text = "S -> NP S/NP # NP\nNP[+a] < B < C < D\nNP -> 'NP'";
    const Loaded loaded = usable(text);
    const Grammar& grammar = loaded.tables->grammar();
    EXPECT_EQ(applyEdits(text, renameCategory(grammar, "NP", "DP")),
              "S -> DP S/DP # NP\nDP[+a] < B < C < D\nDP -> 'NP'");
    EXPECT_THROW(renameCategory(grammar, "NP", "S"), InputError);
    EXPECT_THROW(renameCategory(grammar, "NP", "a b"), InputError);
    EXPECT_EQ(applyEdits(text, removeLpRules(grammar, {LpRuleId(1)})),
              "S -> NP S/NP # NP\nNP[+a] < B\nC < D\nNP -> 'NP'");
    EXPECT_EQ(applyEdits(text, {addLpRule(grammar, "D", "E")}),
              "S -> NP S/NP # NP\nNP[+a] < B < C < D\nD < E\nNP -> 'NP'");
}

TEST(Orders, AreListedCountedAndRefusedWithTheirChain) {
    std::string wide = "W -> D0";
    for (int daughter = 1; daughter < 25; ++daughter) wide += ", D" + std::to_string(daughter);
    const Loaded loaded = usable("S -> A, (B), C, C\nA < X\nX < C\nD0 < D1\nT -> A, fix(B), C\n" + wide + "\nA -> 'a'");
    const Tables& tables = *loaded.tables;
    Strings orders;
    for (const SlotOrder& order : listOrders({tables.precedence(), RuleId(0)}, Orders::Allowed, 100))
        orders.push_back(orderText({tables.precedence(), RuleId(0)}, order));
    EXPECT_EQ(orders, (Strings{"A B C C", "A C B C", "A C C", "A C C B", "B A C C"}));
    EXPECT_EQ(countOrders({tables.precedence(), RuleId(0)}, Orders::Allowed), Count(5));
    EXPECT_EQ(countOrders({tables.precedence(), RuleId(0)}, Orders::All), Count(15));
    EXPECT_EQ(countOrders({tables.precedence(), RuleId(2)}, Orders::Allowed).value_or(0).text(),
              "7755605021665492992000000");
    const auto objection = [&](std::size_t rule, const SlotOrder& order) {
        return describe({tables.precedence(), RuleId(rule)},
                        objectionTo({tables.precedence(), RuleId(rule)}, order).value_or(Objection()));
    };
    EXPECT_EQ(objection(0, {2, 0, 3}), "A must precede C, by A < X (line 2) and X < C (line 3)");
    EXPECT_EQ(objection(1, {0, 2, 1}), "fix(B) must keep its written place");
    EXPECT_FALSE(objectionTo({tables.precedence(), RuleId(0)}, {0, 3, 2}));
}

TEST(Encoding, ALongLegacyFileKeepsEveryAccent) {
    std::string bytes, wanted;
    for (std::size_t gap = 0; gap < 3000; gap += 1 + (gap / 8)) {
        bytes += std::string(gap, 'x') + " \xE9\x80";
        wanted += std::string(gap, 'x') + " é€";
    }
    EXPECT_EQ(decode(bytes).text, wanted);
}

TEST(Lint, NamesBeginnersSlips) {
    EXPECT_EQ(problems("S -> 'New York' | 'to' 'Los Angeles'"), (Strings{"suspect-word@1:6", "suspect-word@1:24"}));
    EXPECT_EQ(problems("S -> N N.\nN -> dog, cat"), (Strings{"suspect-word@1:8", "suspect-word@2:6"}));
    const auto first = [](const std::string& text) { return load(text).diagnostics.at(0).message; };
    EXPECT_PRED2(contains, first("s --> np, vp.\nnp --> [john].\n"), "extension .pl");
    EXPECT_PRED2(contains, first("import nltk\ng = nltk.CFG.fromstring(\"\"\"\nS -> 'a'\n\"\"\")"), "Python");
    EXPECT_PRED2(contains, first("S[NUM:sg] -> 'a'"), "as in NUM=sg");
}

} // namespace
} // namespace chartroom::test

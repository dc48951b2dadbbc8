#include "core/analysis/comparison.h"
#include "core/text/builtin.h"
#include "core/transform/convert.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <set>

namespace chartroom::test {
namespace {
std::string rootLabel(const std::string& grammar, const std::string& sentence) {
    const auto analysis = analyse(usable(grammar), sentence);
    return analysis->succeeded() ? analysis->tree(0).label(Tree::root, analysis->atoms()) : "no parse";
}

TEST(Strategies, BuildWirensActiveEdges) {
    const Loaded loaded = usable(sample("pp-attachment.grammar"));
    for (const auto& [id, active, inactive] : std::vector<std::tuple<const char*, int, int>>{{"td", 1628, 2878},
                                                                                             {"td-s", 1579, 2878},
                                                                                             {"lc", 3104, 3349},
                                                                                             {"lc-t", 1579, 2878},
                                                                                             {"lck", 2873, 3349},
                                                                                             {"lck-s", 697, 3349},
                                                                                             {"lck-t", 1460, 2878},
                                                                                             {"lck-st", 527, 2878}}) {
        const Measurement total =
            compare({{loaded, &strategy(id)}}, readSuite(sample("pp-attachment.sentences"))).total(0);
        EXPECT_EQ(total.readings.text() + " " + total.unpacked.active.text() + " " + total.unpacked.inactive.text(),
                  "625 " + std::to_string(active) + " " + std::to_string(inactive))
            << id;
    }
}

TEST(Strategies, DominanceSetsShrinkAsVolkDescribes) {
    const Loaded loaded = usable("A -> B, C, D\nE -> B C\nD < B\nB -> 'b'\nC -> 'c'\nD -> 'd'");
    EXPECT_EQ(analyse(loaded, "d b c", "dom")->record().attempts, 5U);
    EXPECT_EQ(analyse(loaded, "d b c", "dom-ps")->record().attempts, 4U);
    EXPECT_EQ(analyse(loaded, "d b c", "dom-lp")->record().attempts, 3U);
}

TEST(Strategies, CkyFillsCellsByLength) {
    const auto analysis = analyse(usable(sample("english.grammar")), "the old man saw the dog", "cky");
    Span last;
    for (const EdgeId edge : analysis->chart().order) {
        const Span span = analysis->chart().edges[edge].span;
        EXPECT_LE(std::pair(last.length(), last.from), std::pair(span.length(), span.from));
        last = span;
    }
    EXPECT_TRUE(contains(analysis->headline(analysis->chart().cycles()), "cell 0–6, split at 3"));
}

TEST(Samples, PassTheirSuitesUnderEveryStrategyWithoutWarnings) {
    int grammars = 0;
    for (const BuiltinFile& file : builtinFiles()) {
        const std::filesystem::path path(file.path);
        if (path.parent_path() != "grammars" || path.extension() == ".sentences" || path.stem() == "lp-loop" ||
            path.stem() == "lp-hunt")
            continue; // these two are broken on purpose
        ++grammars;
        const Loaded loaded = usable(std::string(file.text), languageOf(path));
        EXPECT_EQ(problems(std::string(file.text), languageOf(path)), Strings{}) << path;
        for (const Strategy* strategy : loaded.strategies())
            for (const SuiteEntry& entry : readSuite(sample(path.stem().string() + ".sentences"))) {
                const Count found =
                    analyse(loaded, entry.sentence, strategy->id)->readings().value_or(Count::infinite());
                EXPECT_TRUE(!found.isInfinite() && entry.accepts(found))
                    << path << " " << strategy->id << ": " << entry.sentence << " has " << found.text();
            }
    }
    EXPECT_GE(grammars, 11);
}

TEST(Samples, VolksGrammarAndItsHybridGiveTheSameTrees) {
    const Loaded pure = usable(sample("volk.grammar")), hybrid = usable(toHybrid(*pure.tables));
    EXPECT_LT(hybrid.tables->grammar().lpRules.size(), pure.tables->grammar().lpRules.size());
    const Suite suite = readSuite(sample("volk.sentences"));
    EXPECT_GE(suite.size(), 40U);
    for (const SuiteEntry& entry : suite) {
        const Strings a = trees(*analyse(pure, entry.sentence, "dom")),
                      b = trees(*analyse(hybrid, entry.sentence, "dom-ps"));
        EXPECT_EQ(std::multiset(a.begin(), a.end()), std::multiset(b.begin(), b.end())) << entry.sentence;
    }
}

TEST(Forest, CountsPast64BitsAndBuildsAnyOneTree) {
    const auto analysis = analyse(usable("S -> S S | 'a'"), repeated("a ", 50));
    ASSERT_EQ(analysis->listed().text(), "509552245179617138054608572"); // the 49th Catalan number
    const Tree last = analysis->tree(analysis->listed() - 1);
    EXPECT_EQ(last.nodes.size(), 149U);
    EXPECT_NE(last.bracketed(analysis->atoms()), analysis->tree(analysis->listed() - 2).bracketed(analysis->atoms()));
}

TEST(Forest, ListsTheTreesOfACycleThatRepeatNoEdge) {
    const std::string grammar = "S -> A | B\nA -> B | 'x'\nB -> A | 'x'";
    EXPECT_EQ(readings(grammar, "x"), "infinite");
    EXPECT_EQ(trees(grammar, "x").size(), 4U);
    EXPECT_NEAR(analyse(usable("S -> S [0.5] | 'x' [0.5]"), "x")->totalWeight().value_or(0).toDouble(), 1, 1e-9);
    EXPECT_FALSE(analyse(usable("S -> S [2] | 'x' [1]"), "x")->totalWeight());
}

TEST(Forest, StillGivesTreesFromAHopelessKnot) {
    std::string grammar;
    for (int mother = 0; mother < 30; ++mother)
        for (int daughter = 0; daughter < 30; ++daughter)
            grammar += "C" + std::to_string(mother) + " -> C" + std::to_string(daughter) + "\n";
    EXPECT_EQ(trees(grammar + "C29 -> 'x'", "x").at(0).substr(0, 5), "(C0 (");
}

TEST(Forest, HandlesATreeTenThousandDeepWithoutUnderflow) {
    const auto analysis = analyse(usable("L -> L 'a' [0.1] | 'a' [0.1]"), repeated("a ", 10'000));
    const Tree tree = analysis->tree(0);
    EXPECT_NEAR(tree.weight.log10(), -10'000, 1e-6);
    EXPECT_EQ(tree.bracketed(analysis->atoms()).size(), 59'999U);
}

TEST(Limits, AStoppedRunKeepsItsChartAndGivesNoCount) {
    const auto analyser = usable("S -> S S | 'a'").analyser();
    const auto stopped = analyser->analyse(repeated("a ", 20), {.maxEdges = 50});
    EXPECT_EQ(stopped->record().outcome, Outcome::OverLimit);
    EXPECT_EQ(stopped->chart().edges.size(), 50U);
    EXPECT_FALSE(stopped->readings());
    const ParseOptions options;
    options.cancellation.request();
    EXPECT_EQ(analyser->analyse("a a", options)->record().outcome, Outcome::Cancelled);
}

TEST(Features, GrowthStopsAndNamesItsRule) {
    for (const std::string grown : {"[s=?x]", "(?x + ?x)", "<f(?x,?x)>"})
        for (const Strategy& strategy : strategies()) {
            const auto analysis =
                analyse(usable("S -> T\nT[n=zero] -> 'a'\nT[n=" + grown + "] -> T[n=?x]"), "a", strategy.id);
            EXPECT_TRUE(contains(analysis->record().limitMessage, "(line 3)"))
                << strategy.id << analysis->record().limitMessage;
        }
}

TEST(Features, UnifyWithReentrancyAndAnOccursCheck) {
    EXPECT_EQ(
        rootLabel("S[a=?x, b=?y] -> A[a=?x, b=?y] B[a=?x]\nA[a=(1)[n=1], b->(1)] -> 'a'\nB[a=[m=2]] -> 'b'", "a b"),
        "S[a=(1)[m=2, n=1], b->(1)]");
    EXPECT_EQ(readings("S -> A[a=?x, b=[c=?x]]\nA[a=?y, b=?y] -> 'a'", "a"), "0");
    EXPECT_EQ(readings("S -> A[n=3]\nA[n='3'] -> 'a'", "a"), "0");
    EXPECT_EQ(readings("S -> A[n=sg, +f]\nA[n='sg', f=True] -> 'a'", "a"), "1");
}

TEST(Features, FinishedTreesShowResolvedValues) {
    EXPECT_EQ(trees("S -> N[n=?n] V[n=?n]\nN -> 'sheep'\nV[n=pl] -> 'run'", "sheep run"),
              Strings{"(S (N[n=pl] sheep) (V[n=pl] run))"});
    EXPECT_TRUE(contains(trees(sample("gaps.grammar"), "who do you like").at(0), "(VP/NP (V[takes=np] like) (NP/NP))"));
}

TEST(Features, LpRulesWaitForValuesFromAbove) {
    const std::string grammar = "S -> M[a=?x] C[a=?x]\nM[a=?x] -> A[a=?x]\nA[a=?x] -> B[a=?x], D\nD < B[a=[n=1]]\nB -> "
                                "'b'\nD -> 'd'\nC[a=[n=1]] -> '1'\nC[a=[n=2]] -> '2'\nC -> '?'\n";
    for (const Strategy& strategy : strategies()) {
        EXPECT_EQ(readings(grammar, "b d 1", strategy.id) + readings(grammar, "b d 2", strategy.id) +
                      readings(grammar, "b d ?", strategy.id),
                  "011")
            << strategy.id;
        EXPECT_EQ(readings(grammar + "A[a=?x] -> B[a=?x] D", "b d 2", strategy.id), "1") << strategy.id;
    }
    const std::string same = "S -> A, B\nA[f=?x, g=?x] < B\nA[f=1, g=1] -> 'same'\nA[f=1, g=2] -> 'other'\nB -> 'b'";
    EXPECT_EQ(readings(same, "b same") + readings(same, "b other"), "01");
}

TEST(Semantics, ReducesWithoutCapture) {
    EXPECT_EQ(rootLabel(sample("semantics.grammar"), "every student reads a book"),
              "S[sem=<all x.(student(x) -> exists y.(book(y) & read(x,y)))>]");
    EXPECT_EQ(rootLabel("S[s=<?f(y)>] -> A[s=?f]\nA[s=<\\x y.see(x,y)>] -> 'a'", "a"), "S[s=<\\y1.see(y,y1)>]");
    EXPECT_EQ(rootLabel("S[s=<a & b | -c -> d != e>] -> 'a'", "a"), "S[s=<(((a & b) | -c) -> -(d = e))>]");
    EXPECT_EQ(readings("S[s=<\\x.f(x)>] -> 'a'\nS[s=<\\y.f(y)>] -> 'a'", "a"), "1");
}

TEST(Semantics, JoinsSequencesAndSets) {
    const std::string words = "\nA[s=(x, 'y z'), t={q, p}] -> 'a'\nB[s=(/), t={q}] -> 'b'\nC[s=(x, 'y z', w)] -> 'c'";
    EXPECT_EQ(rootLabel("S[s=(?a + w + ?b), t={?c + ?d}] -> A[s=?a, t=?c] B[s=?b, t=?d]" + words, "a b"),
              "S[s=(x, 'y z', w), t={q, p}]");
    for (const Strategy& strategy : strategies())
        EXPECT_EQ(readings("S -> C[s=(?a + w)] A[s=?a]" + words, "c a", strategy.id), "1") << strategy.id;
}

} // namespace
} // namespace chartroom::test

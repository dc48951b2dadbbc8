#include "core/analysis/arithmetic.h"
#include "core/analysis/by_hand.h"
#include "core/analysis/search.h"
#include "core/report/binarised_report.h"
#include "core/report/parse_report.h"
#include "core/transform/generator.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace chartroom::test {
namespace {

EdgeId edgeCalled(const Analysis& run, const std::string& label, Span span) {
    const auto found = std::ranges::find_if(run.chart().order, [&](EdgeId edge) {
        return run.chart().edges[edge].span == span && run.label(edge, Detail::Short) == label;
    });
    if (found == run.chart().order.end()) throw std::runtime_error("no edge " + label);
    return *found;
}

TEST(Earley, AStateKeepsItsRuleAndAPhraseCountsOnce) {
    const Loaded loaded = usable("S -> X 'c'\nX -> A B | B A\nX -> A, B\nA -> 'a'\nB -> 'a'");
    const auto run = analyse(loaded, "a a c", "earley");
    EXPECT_NE(edgeCalled(*run, "X → A B • (line 2)", {0, 2}), edgeCalled(*run, "X → B A •", {0, 2}));
    EXPECT_EQ(run->readings(), Count(2));
}

TEST(Earley, ScansOnlyWhatIsNeeded) {
    const auto run = analyse(usable("S -> Gap V\nGap ->\nV -> 'run'\nN -> 'run'"), "run", "earley");
    EXPECT_PRED2(contains, parseReport(*run, 0, Form::Json), "\"state_sets\":[3,2]");
    EXPECT_EQ(run->headline(4), "Scanner: #3 needs V at 0, and “run” is one.");
}

TEST(Backtracking, NamesTheRuleThatWouldKeepItGoing) {
    const auto stop = [](const std::string& grammar, const char* id) {
        return analyse(usable(grammar), "a", id)->record().limitMessage;
    };
    EXPECT_PRED2(contains, stop("S -> 'a' | Gap T\nT -> S 'b'\nGap ->", "rd"), "S → Gap T (line 1) is left-recursive");
    EXPECT_PRED2(contains, stop("S -> 'a' Gap\nGap ->", "sr"), "Gap → ε (line 2) can be empty");
    EXPECT_PRED2(contains, stop("S -> T | 'a'\nT -> S", "sr"), "lies on a cycle");
}

TEST(Backtracking, ShowsItsFrontierAndCountsWhatItBuildsAgain) {
    const auto run = analyse(usable(sample("backtracking.grammar")), "the cat saw a mouse in a box", "rd");
    const auto tree = [&](Cycle cycle) {
        return run->partialTree(run->chart().takenIn(cycle)).bracketed(run->atoms());
    };
    EXPECT_EQ(tree(3), "(S (NP (Det the) N?) VP?)");
    EXPECT_PRED2(contains, run->headline(9), "Dead end: the tree is complete, but “in a box” is left over.");
    EXPECT_PRED2(contains, run->headline(10), "Backtrack to the choice after #6.");
    EXPECT_PRED2(contains, tree(11), "(NP (Det ×2 a) N? PPs?)");
}

TEST(CellWeights, ACycleCountsAReadingOnce) {
    const auto run = analyse(usable("S -> A [0.5] | 'a' [0.5]\nA -> S [0.5] | 'b' [0.5]"), "a", "cky");
    const EdgeWeight& weight = (*run->edgeWeights())[edgeCalled(*run, "A", {0, 1})];
    EXPECT_NEAR(weight.best.value_or(0).toDouble(), 0.25, 1e-9);
    EXPECT_NEAR(weight.inside.value_or(0).toDouble(), 1.0 / 3, 1e-9);
    EXPECT_NEAR(weight.posterior.value_or(0), 0.25, 1e-9); // all readings but S → a
}

TEST(CellWeights, ACycleShowsItsArithmetic) {
    const Loaded loaded = usable(sample("textbook.grammar"));
    const auto run = analyse(loaded, "taste soup with bread", "cky");
    std::string told;
    for (Cycle cycle = 0; cycle <= run->chart().cycles(); ++cycle)
        for (const Event& event : run->events(cycle))
            told += arithmeticOf(*run, event, WeightScale::Probabilities) + "\n";
    EXPECT_PRED2(contains, told, "0.5 × 0.6 × 0.00216 = 0.000648, which loses to 0.00194.");
    EXPECT_PRED2(contains, told, "0.0216 × 0.09 = 0.00194, which wins the cell.");
    EXPECT_EQ(binarisedRules(*loaded.tables, 99).at(6).parts,
              (Strings{"VP|Verb+NP → Verb NP [0.3]", "VP → VP|Verb+NP PP [1]"}));
}

TEST(ByHand, GivesTheEdgeOrTheReason) {
    const auto run =
        analyse(usable("S -> A[n=1], B, C\nB < C\nA[n=2] -> 'x'\nB -> 'x'\nC -> 'x'\nD -> 'x'"), "x x", "td");
    const auto onto = [&](const std::string& label, Vertex at) {
        return combineByHand(*run, edgeCalled(*run, "S → • {A[1], B, C}", {0, 0}),
                             edgeCalled(*run, label, {at, at + 1}));
    };
    EXPECT_EQ(onto("B", 0).result, edgeCalled(*run, "S → B • {A[1], C}", {0, 1}));
    EXPECT_PRED2(contains, onto("B", 1).text, "ends at 0, but");
    EXPECT_PRED2(contains, onto("D", 0).text, "needs A or B, and");
    EXPECT_PRED2(contains, onto("A[2]", 0).text, "n should be 1, but is 2");
    EXPECT_PRED2(contains, onto("C", 0).text, "B must precede C");
}

TEST(RandomSentences, AreDrawnByTheWeights) {
    Generator generator(usable("S -> 'a' [0.9] | 'b' T [0.1]\nT -> 'c' [0.5] | 'd' [0.5]").tables);
    int common = 0;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) common += generator.random(1, 0, 5, seed).front() == "a" ? 1 : 0;
    EXPECT_NEAR(common, 900, 30);
}

TEST(RandomSentences, HoldToFeaturesThatTheirDrawingLeavesOut) {
    const Loaded loaded = usable("S -> A[m=?x] A[m=?x]\nA[m=<one>] -> 'a'\nA[m=<two>] -> 'b'");
    Strings sentences = Generator(loaded.tables).random(9, 0, 4, 1);
    std::ranges::sort(sentences);
    EXPECT_EQ(sentences, (Strings{"a a", "b b"}));
}

} // namespace
} // namespace chartroom::test

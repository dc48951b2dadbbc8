#include "core/analysis/lp_advice.h"
#include "core/explain/reorder.h"
#include "core/explain/why.h"
#include "core/order/what_if.h"
#include "core/report/dominance_report.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace chartroom::test {
namespace {
constexpr const char* letters = "\nA -> 'a'\nB -> 'b'\nC -> 'c'\n";

Strings obstaclesOf(const std::string& grammar, const std::string& sentence) {
    const Loaded loaded = usable(grammar);
    Strings messages;
    for (const Obstacle& obstacle : whyNot(loaded.tables, {analyse(loaded, sentence)->record().sentence}).obstacles)
        messages.push_back(obstacle.message);
    return messages;
}

Strings titlesOf(const std::vector<LpChange>& changes) {
    Strings titles;
    for (const LpChange& change : changes) titles.push_back(change.title + ": " + change.effect());
    return titles;
}

TEST(Literature, ArgumentsAreFeaturesUnlessTheyHaveRules) {
    const std::string grammar = "ID 1: S --> V, NP(nom)\nLP 1: V < NP\nV -> 'v'\nNP(nom) -> 'he'\nNP(acc) -> 'him'";
    EXPECT_EQ(readings(grammar, "v he"), "1");
    EXPECT_EQ(readings(grammar, "v him"), "0");
    EXPECT_EQ(readings(grammar, "he v"), "0");
    EXPECT_EQ(readings(std::string("S -> A(B)") + letters, "a b"), "1");
}

TEST(Literature, LpRulesMayNegateAndAgree) {
    const std::string heads = "S -> X, X\n[SUBCAT] < ~[SUBCAT]\nX[SUBCAT=1] -> 'head'\nX[f=1] -> 'rest'";
    EXPECT_EQ(readings(heads, "head rest"), "1");
    EXPECT_EQ(readings(heads, "rest head"), "0");
    const std::string clitics = "S -> Cl, V\nCl[P=?x] < V[P=?x]\nCl[P=1] -> 'me'\nV[P=1] -> 'am'\nV[P=3] -> 'is'";
    EXPECT_EQ(readings(clitics, "am me"), "0");
    EXPECT_EQ(readings(clitics, "is me"), "1");
}

TEST(Literature, RepetitionAddsNoNode) {
    EXPECT_EQ(trees(std::string("S -> A (B | C)+") + letters, "a c b"), Strings{"(S (A a) (C c) (B b))"});
    EXPECT_EQ(readings(std::string("S -> fix A, B*, C\nB < C") + letters, "a b b c"), "1");
    EXPECT_EQ(readings(std::string("S -> fix A, B*, C\nB < C") + letters, "a b c b"), "0");
    EXPECT_EQ(problems("S -> A*\nA -> 'a' |"), Strings{"syntax@1:6"});
}

TEST(LpObstacles, AreToldOnceAndMentionTheOppositeOrder) {
    const std::string grammar = "S -> X[c=n], X[c=a]\nX[c=n] < X[c=a]\nX[+pro] < X[-pro]\n"
                                "X[c=n, -pro] -> 'Kim'\nX[c=a, +pro] -> 'him'";
    const Strings told = obstaclesOf(grammar, "Kim him");
    ASSERT_EQ(told.size(), 1U);
    EXPECT_PRED2(contains, told.front(), "X “him” comes too late, after X “Kim”");
    EXPECT_PRED2(contains, told.front(), "opposite order");
}

TEST(LpObstacles, ExplainARefusalBySelectivity) {
    const auto run = usable(std::string("S -> A, B, C\nB < C") + letters)
                         .analyser()
                         ->analyse("a c b", {.strategy = &defaultStrategy(), .record = true});
    std::string told;
    for (Cycle cycle = 1; cycle <= run->chart().cycles(); ++cycle)
        for (const Event& event : run->record().trace.of(cycle)) told += run->remark(event).reason;
    EXPECT_PRED2(contains, told, "B must precede C");
}

TEST(LpChecks, ADerivedPairMayLeaveSistersNoOrder) {
    const auto warned = [](const std::string& rule) {
        return std::ranges::count(problems(rule + "\nX[c=n] < X[c=a]\nX[c=a, +p] < Y\nY < X[-p]\nX[c=n, -p] -> 'x'\n"
                                                  "X[c=a, +p] -> 'z'\nY -> 'y'"),
                                  "no-order@1:6");
    };
    EXPECT_EQ(warned("S -> X[c=n], X[c=n]"), 1);
    EXPECT_EQ(warned("S -> X[c=a], Y"), 0);
}

TEST(LpAdvice, WeighsEachChangeAgainstTheSuite) {
    const Loaded loaded = usable(sample("lp-hunt.grammar"));
    const Suite suite = readSuite(sample("lp-hunt.sentences"));
    EXPECT_EQ(titlesOf(changesThatAdmit(loaded, "she sold a new red box", suite, {})),
              (Strings{"Remove Stuff < Age (line 12): fixes 1, breaks none",
                       "Remove Colour < Stuff (line 11): fixes 1, breaks “she sold a wooden red box”"}));
    EXPECT_EQ(titlesOf(changesThatStop(loaded, "she picked up it", suite, {})),
              Strings{"Add NP[+pro] < Prt: fixes 1, breaks none"});
    EXPECT_EQ(titlesOf(changesThatAdmit(loaded, "she sold", suite, {})), Strings());
}

TEST(Reordering, MovesWholePhrases) {
    const Loaded loaded = usable(sample("lp-hunt.grammar"));
    const auto found = reorderings(loaded.tables, analyse(loaded, "she sold quietly the red box")->record().sentence);
    ASSERT_FALSE(found.empty());
    EXPECT_EQ(found.front().sentence, "she sold the red box quietly");
    EXPECT_EQ(found.front().moved.size(), 1U);
}

TEST(OrdersOfARule, CountTheFeaturesThatWordsSupply) {
    const Loaded loaded = usable("S -> X[c=n], X[c=a]\nX[+pro] < X[-pro]\nX[+pro] -> 'it'\nX[-pro] -> 'Kim'");
    const OrderList list = judgeOrders({loaded.tables->precedence(), RuleId(0)}, Supply(loaded.tables->grammar()), 20);
    EXPECT_EQ(list.all, Count(8));
    EXPECT_EQ(list.allowed, Count(6));
}

TEST(DominanceSets, SayWhatPrunesEachEntry) {
    const Table table = dominanceTable(usable(std::string("S -> A, B, C\nS -> A, B\nA < B") + letters));
    Strings cells;
    for (const auto& cell : table.rows.front()) cells.push_back(cell.text);
    EXPECT_EQ(cells, (Strings{"A", "2", "S:2", "S:1", ""}));
}

} // namespace
} // namespace chartroom::test

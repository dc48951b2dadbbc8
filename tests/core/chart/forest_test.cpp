#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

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

} // namespace
} // namespace chartroom::test

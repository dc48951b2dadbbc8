#include "core/api/include/chartroom/chartroom.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Library, ParsesAndOutlivesItsWorkbook) {
    const Result result =
        Workbook::ofGrammar("S -> S S | 'a'").parse("a a a", {.strategy = "cky", .agenda = "breadth"});
    EXPECT_EQ(result.outcome(), "finished");
    EXPECT_EQ(result.readings(), "2");
    EXPECT_EQ(result.inactiveEdges(), 6U);
    EXPECT_EQ(result.tree(0), "(S (S a) (S (S a) (S a)))");
    EXPECT_EQ(result.tree(2), std::nullopt);
}

TEST(Library, RefusesWhatItCannotUse) {
    const Workbook broken = Workbook::ofGrammar("S -> 'a'\nS -> 'b"), sound = Workbook::ofGrammar("S -> S S | 'a'");
    EXPECT_EQ(broken.problems().at(0).line, 2);
    EXPECT_THROW(broken.parse("a"), std::runtime_error);
    EXPECT_THROW(sound.parse("a", {.agenda = "sideways"}), std::runtime_error);
    EXPECT_EQ(sound.parse("a a a", {.maxEdges = 2}).outcome(), "limit");
}

} // namespace
} // namespace chartroom::test

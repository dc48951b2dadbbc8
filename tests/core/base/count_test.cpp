#include "core/base/count.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Counts, GrowPastAMachineWordAndComeBack) {
    const Count word = UINT64_MAX, square = word * word;
    EXPECT_EQ(square.text(), "340282366920938463426481119284349108225");
    EXPECT_EQ(square.dividedBy(word), std::pair(word, Count(0)));
    Count copy = square;
    copy += 1;
    EXPECT_EQ(copy - square, 1);
    EXPECT_EQ(Count::fromText("0010"), Count(10));
}

TEST(Counts, NoTreesTimesInfinitelyManyAreNone) {
    EXPECT_TRUE((Count::infinite() * 0).isZero());
    EXPECT_TRUE((Count::infinite() * 2).isInfinite());
}

} // namespace
} // namespace chartroom::test

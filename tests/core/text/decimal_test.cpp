#include "core/text/decimal.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Decimals, EndWhereTheNumberDoesAndAreFinite) {
    EXPECT_EQ(readDecimal("-1.5e3.").value, -1500);
    EXPECT_EQ(readDecimal("-1.5e3.").length, 6U);
    EXPECT_EQ(readDecimal("0x1F").length, 1U);
    for (const char* text : {"", "e", "+1", "inf", "nan", "1e999", "1e-999"})
        EXPECT_EQ(readDecimal(text).value, std::nullopt) << text;
}

} // namespace
} // namespace chartroom::test

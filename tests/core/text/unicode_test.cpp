#include "core/text/unicode.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Trimming, TakesEveryKindOfSpaceAndNoPartOfALetter) {
    EXPECT_EQ(trimmed("\u00A0\t a b\u3000\r\n"), "a b");
    EXPECT_EQ(trimmed(" voilà "), "voilà"); // whose last byte is a space in Latin-1
    EXPECT_EQ(trimmed("a \xA0"), "a \xA0");
    EXPECT_EQ(trimmed(" \u200B "), "");
}

} // namespace
} // namespace chartroom::test

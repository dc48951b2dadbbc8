#include "tests/support/helpers.h"
#include "ui/document/token_wrap.h"

#include <gtest/gtest.h>

namespace chartroom::ui {
namespace {

TEST(Layout, RulesWrapBeforeAnAlternativeAndNeverInAToken) {
    EXPECT_EQ(rowEnd("VP -> V NP | V S/NP", 0, 17), 11);
    EXPECT_EQ(rowEnd("S -> A-very-long-name B", 5, 12), 22);
}

} // namespace
} // namespace chartroom::ui

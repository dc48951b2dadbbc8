#include "core/teaching/glossary.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Glossary, MarksFirstMentionsOutsideTagsAndQuotations) {
    const auto mark = [](std::string_view mention, std::size_t entry) {
        return "{" + std::string(mention) + "=" + glossary()[entry].names.front() + "}";
    };
    EXPECT_EQ(
        withTerms("<span>Top-down filter: “chart” has active edges, <a x>an edge</a>, an active edge, a wedge", mark),
        "<span>{Top-down filter=top-down filter}: “chart” has {active edges=active edge}, <a x>an edge</a>, an active "
        "edge, a wedge");
}

} // namespace
} // namespace chartroom::test

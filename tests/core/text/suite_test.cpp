#include "core/text/suite.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Suite, ReadsExpectations) {
    Strings read;
    for (const SuiteEntry& entry : readSuite("# note\n3: a b\n\n 2 : c\n*d e\nf\n10:30 is late\ninfinite: g\n"))
        read.push_back((entry.expected ? entry.expected->text() : "any") + "|" + entry.sentence);
    EXPECT_EQ(read, (Strings{"3|a b", "2|c", "0|d e", "any|f", "any|10:30 is late", "infinite|g"}));
}

} // namespace
} // namespace chartroom::test

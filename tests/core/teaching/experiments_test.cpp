#include "core/teaching/experiments.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Experiments, RunOnTheSamples) {
    EXPECT_SAYS(experiments()[0].run({}).render(Form::Text), "618 more inactive edges in every row");
    EXPECT_SAYS(experiments()[1].run({}).render(Form::Csv), "td,16,16,12,12,28\nlck,9,9,16,16,25");
    const Table volk = experiments()[2].run({});
    EXPECT_LT(volk.rows.at(1).at(2).value, volk.rows.at(0).at(2).value);
    EXPECT_EQ(experiments()[3].run({}).rows.size(), 20U);
}

} // namespace
} // namespace chartroom::test

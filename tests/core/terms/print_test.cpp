#include "core/terms/print.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Labels, SetFormulasAsLogic) {
    const auto analysis = analyse(usable(R"(S[SEM=<\P Q.all x.((P(x) & -Q(x)) -> exists y.(x = y))>] -> 'a')"), "a");
    const Tree tree = analysis->tree(0);
    EXPECT_EQ(categoryMatrix(analysis->atoms(), "S", tree.nodes[Tree::root].features).rows.at(0).text,
              "λP.λQ.∀x.((P(x) ∧ ¬Q(x)) → ∃y.(x = y))");
    EXPECT_PRED2(contains, tree.bracketed(analysis->atoms()), "<\\P Q.all x.");
}

} // namespace
} // namespace chartroom::test

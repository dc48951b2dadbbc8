#include "tests/support/helpers.h"
#include "ui/trees/tree_layout.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace chartroom::ui {
namespace {

TEST(Layout, TreesFoldFeaturesBeforeSubtrees) {
    Tree tree;
    for (TreeNodeId mother; tree.nodes.size() < 16;) {
        mother = tree.add(mother, {TreeNode::Kind::Phrase, "X"});
        tree.add(mother, {TreeNode::Kind::Word, "w"});
    }
    const TreeMeasures measures{
        [](TreeNodeId, NodeForm form) { return form >= NodeForm::Narrow ? QSizeF(90, 80) : QSizeF(20, 20); },
        [](TreeNodeId) { return QSizeF(60, 20); }};
    const TreePlan folded = planTree(tree, measures, {}, {{900, 410}}),
                   closed = planTree(tree, measures, {}, {{900, 200}});
    EXPECT_EQ(folded.nodes.size(), 16U);
    EXPECT_EQ(folded.nodes[0].form, NodeForm::Full);
    EXPECT_EQ(folded.nodes.back().form, NodeForm::Short);
    EXPECT_EQ(std::ranges::count(closed.nodes, true, &PlacedNode::closed), 1);
    EXPECT_LE(closed.size.height(), 200);
    EXPECT_EQ(planTree(tree, measures, {.focus = {TreeNodeId(14)}}, {{900, 200}}).nodes.size(), 16U);
}

} // namespace
} // namespace chartroom::ui

// Where a tree's nodes stand, and what folds when it does not fit: first features, then subtrees into triangles. Each
// subtree has a strip of its own, so nothing overlaps and the words stand in order. Only for a discontinuous phrase do
// branches cross.
#pragma once

#include "core/chart/tree.h"
#include "ui/figure/figure.h"

#include <map>

namespace chartroom::ui {

/// How much of its category a node shows, from the least. `Narrow` is all of it, with long values wrapped sooner.
enum class NodeForm : std::uint8_t { Name, Short, Narrow, Full };

struct TreeMeasures {
    std::function<QSizeF(TreeNodeId, NodeForm)> node;
    std::function<QSizeF(TreeNodeId)> triangle; ///< the words under it
};

struct TreeWishes {
    std::vector<TreeNodeId> focus;        ///< to be open, with all above them
    std::map<TreeNodeId, NodeForm> forms; ///< that the user has chosen
    NodeForm fullest = NodeForm::Full;
    TreeNodeId top = Tree::root; ///< of the part that is drawn
};

struct PlacedNode {
    TreeNodeId id;
    std::size_t mother = 0; ///< its place in the plan
    NodeForm form = NodeForm::Name;
    bool closed = false;
    QRectF box{};
    QRectF below{}; ///< the words of a triangle, or the ε of an empty phrase
};

struct TreePlan {
    std::vector<PlacedNode> nodes; ///< level by level
    QSizeF size;
    bool crosses = false;
};

TreePlan planTree(const Tree& tree, const TreeMeasures& measures, const TreeWishes& wishes, const Room& room);

} // namespace chartroom::ui

#include "ui/trees/tree_layout.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
constexpr double sisterGap = 10, levelGap = 20;

bool hasWordsOutOfOrder(const Tree& tree) {
    std::vector<Vertex> starts;
    tree.walk(
        [&](TreeNodeId id, std::size_t) {
            if (tree.nodes[id].kind == TreeNode::Kind::Word) starts.push_back(tree.nodes[id].span.from);
        },
        [](TreeNodeId) {});
    return !std::ranges::is_sorted(starts);
}

// As treebanks draw it. Each word has a column, in sentence order, and each node stands in the column of one of its
// daughters. So a branch can rise in its own column and turn aside, crossing other branches but no node.
void putWordsInOrder(const Tree& tree, TreePlan& plan) {
    std::vector<PlacedNode>& nodes = plan.nodes;
    std::vector<std::size_t> rows(nodes.size()), columns(nodes.size()), leaves;
    std::vector<double> widths(nodes.size()), heights(nodes.size()), centres(nodes.size()), tops(nodes.size() + 1);
    for (std::size_t at = nodes.size(); at-- > 0;) {
        if (rows[at] == 0) columns[at] = leaves.emplace_back(at);
        widths[columns[at]] = std::max(widths[columns[at]], nodes[at].box.width());
        heights[rows[at]] = std::max(heights[rows[at]], nodes[at].box.height());
        if (const std::size_t mother = nodes[at].mother; at > 0 && rows[mother] <= rows[at])
            std::tie(rows[mother], columns[mother]) = std::pair(rows[at] + 1, columns[at]);
    }
    std::ranges::sort(leaves, {}, [&](std::size_t at) { return tree.nodes[nodes[at].id].span; });
    double right = -sisterGap;
    for (const std::size_t leaf : leaves) centres[leaf] = (right += sisterGap + widths[leaf]) - (widths[leaf] / 2);
    for (std::size_t row = rows[0]; row > 0; --row) tops[row - 1] = tops[row] + heights[row] + levelGap + 4;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        nodes[at].box.moveTopLeft({centres[columns[at]] - (nodes[at].box.width() / 2), tops[rows[at]]});
        nodes[at].below = {};
    }
    plan.size = {right, tops[0] + heights[0]};
    plan.crosses = true;
}

class TreePlanner {
public:
    TreePlanner(const Tree& tree, const TreeMeasures& measures, const TreeWishes& wishes, const Room& room)
        : tree_(tree), measures_(measures), wishes_(wishes), room_(room), forms_(tree.nodes.size()),
          open_(tree.nodes.size(), true), crosses_(hasWordsOutOfOrder(tree)) {}

    TreePlan plan() {
        constexpr std::size_t hopeless = 600;
        const bool worthTrying = tree_.nodes.size() < hopeless || !room_.folds;
        for (const NodeForm form : {NodeForm::Full, NodeForm::Narrow}) {
            setForms(std::min(form, wishes_.fullest));
            if (!room_.folds || (worthTrying && fits())) return place();
        }
        setForms(NodeForm::Name);
        if (!worthTrying || !fits()) closeSubtrees();
        unfoldFeatures();
        return place();
    }

private:
    bool fits() const { return room_.holds(place().size); }
    bool canClose(TreeNodeId id) const {
        return std::ranges::any_of(tree_.nodes[id].daughters,
                                   [this](TreeNodeId daughter) { return !tree_.nodes[daughter].daughters.empty(); });
    }

    void setForms(NodeForm form) {
        std::ranges::fill(forms_, form);
        for (const auto& [id, chosen] : wishes_.forms) forms_[id] = chosen;
    }

    // The way to the focus is open. The rest opens from the top, as far as it fits.
    void closeSubtrees() {
        constexpr std::size_t mostTried = 250;
        IdVector<TreeNodeId, TreeNodeId> mothers(tree_.nodes.size());
        for (const TreeNodeId id : tree_.nodes.ids()) {
            open_[id] = id == wishes_.top || !canClose(id);
            for (const TreeNodeId daughter : tree_.nodes[id].daughters) mothers[daughter] = id;
        }
        for (const TreeNodeId focus : wishes_.focus)
            for (TreeNodeId id = focus; id; id = mothers[id]) open_[id] = true;
        std::vector<TreeNodeId> queue{wishes_.top};
        for (std::size_t next = 0, tried = 0; next < queue.size() && tried < mostTried; ++next) {
            const TreeNodeId id = queue[next];
            if (!open_[id]) {
                ++tried;
                open_[id] = true;
                open_[id] = fits();
            }
            if (open_[id])
                queue.insert(queue.end(), tree_.nodes[id].daughters.begin(), tree_.nodes[id].daughters.end());
        }
    }

    // The root and the focus say most about a tree, so they come first.
    void unfoldFeatures() {
        constexpr std::size_t mostTried = 120;
        const QSizeF bound = room_.size.expandedTo(place().size);
        const auto unfold = [&](TreeNodeId id, NodeForm form) {
            const NodeForm before = forms_[id];
            if (before >= form || form > wishes_.fullest || wishes_.forms.contains(id)) return;
            forms_[id] = form;
            if (!Room{bound}.holds(place().size)) forms_[id] = before;
        };
        std::vector<TreeNodeId> first{wishes_.top};
        if (!wishes_.focus.empty()) first.push_back(wishes_.focus.front());
        for (const TreeNodeId id : first)
            for (const NodeForm form : {NodeForm::Full, NodeForm::Narrow}) unfold(id, form);
        std::vector<PlacedNode> shown = place().nodes;
        shown.resize(std::min(shown.size(), mostTried));
        for (const NodeForm form : {NodeForm::Short, NodeForm::Narrow})
            for (const PlacedNode& node : shown) unfold(node.id, form);
    }

    TreePlan place() const {
        struct Strip {
            double width = 0, root = 0, left = 0;
            std::size_t depth = 0, firstDaughter = 0, daughters = 0;
        };
        std::vector<PlacedNode> nodes{{wishes_.top}};
        std::vector<Strip> strips(1);
        std::vector<double> heights;
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            const TreeNodeId id = nodes[at].id;
            const TreeNode& node = tree_.nodes[id];
            const std::size_t depth = strips[at].depth;
            nodes[at] = {id, nodes[at].mother, forms_[id], !open_[id], {QPointF(), measures_.node(id, forms_[id])}};
            if (!open_[id]) nodes[at].below.setSize(measures_.triangle(id));
            else if (node.kind == TreeNode::Kind::Phrase && node.daughters.empty()) nodes[at].below.setSize({20, 22});
            heights.resize(std::max(heights.size(), depth + (nodes[at].below.isNull() ? 1 : 2)));
            heights[depth] = std::max(heights[depth], nodes[at].box.height());
            if (!nodes[at].below.isNull()) {
                heights[depth + 1] = std::max(heights[depth + 1], 22.0); // more lines hang into the free strip beneath
                continue;
            }
            strips[at].firstDaughter = nodes.size();
            strips[at].daughters = node.daughters.size();
            for (const TreeNodeId daughter : node.daughters) {
                nodes.push_back({daughter, at});
                strips.push_back({.depth = depth + 1});
            }
        }
        // Upwards: each strip's width, where its root is in it, and where each daughter's strip starts in it.
        for (std::size_t at = nodes.size(); at-- > 0;) {
            const auto daughters = std::span(strips).subspan(strips[at].firstDaughter, strips[at].daughters);
            const double half = std::max(nodes[at].box.width(), nodes[at].below.width()) / 2;
            double right = -sisterGap;
            for (Strip& daughter : daughters) right = (daughter.left = right + sisterGap) + daughter.width;
            const double centre = daughters.empty()
                                      ? half
                                      : (daughters.front().root + daughters.back().left + daughters.back().root) / 2,
                         shift = std::max(0.0, half - centre);
            for (Strip& daughter : daughters) daughter.left += shift;
            strips[at].width = std::max(right, centre + half) + shift;
            strips[at].root = centre + shift;
        }
        std::vector<double> tops{0};
        for (const double height : heights) tops.push_back(tops.back() + height + levelGap);
        double bottom = 0;
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            PlacedNode& node = nodes[at];
            if (at > 0) strips[at].left += strips[node.mother].left;
            const double x = strips[at].left + strips[at].root;
            node.box.moveTopLeft({x - (node.box.width() / 2), tops[strips[at].depth]});
            if (!node.below.isNull())
                node.below.moveTopLeft({x - (node.below.width() / 2), tops[strips[at].depth + 1]});
            bottom = std::max({bottom, node.box.bottom(), node.below.bottom()});
        }
        TreePlan made{std::move(nodes), {strips[0].width, bottom}};
        if (crosses_ && std::ranges::none_of(made.nodes, &PlacedNode::closed)) putWordsInOrder(tree_, made);
        return made;
    }

    const Tree& tree_;
    const TreeMeasures& measures_;
    const TreeWishes& wishes_;
    Room room_;
    IdVector<TreeNodeId, NodeForm> forms_;
    IdVector<TreeNodeId, bool> open_;
    bool crosses_;
};
} // namespace

TreePlan planTree(const Tree& tree, const TreeMeasures& measures, const TreeWishes& wishes, const Room& room) {
    return TreePlanner(tree, measures, wishes, room).plan();
}

} // namespace chartroom::ui

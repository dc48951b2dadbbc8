#include "ui/trees/tree_figure.h"

#include "core/report/latex.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
using Kind = TreeNode::Kind;
constexpr double margin = 14, sisterGap = 14, levelGap = 24, wordHeight = 24, treeGap = 50, captionHeight = 34;

bool isEmptyPhrase(const TreeNode& node) { return node.kind == Kind::Phrase && node.daughters.empty(); }
} // namespace

TreeFigure::TreeFigure(std::vector<Tree> trees, const Atoms& atoms, QStringList captions)
    : trees_(std::move(trees)), atoms_(atoms), captions_(std::move(captions)),
      wordFont_(figureFont(18, QFont::Normal, true)) {
    constexpr std::size_t mostUnfolded = 26; // cells in a node, on average
    for (const Tree& tree : trees_) {
        std::size_t cells = 0;
        for (const TreeNode& node : tree.nodes) cells += node.features.size();
        const auto differs = trees_.size() == 2 ? differences(tree, &tree == trees_.data() ? trees_[1] : trees_[0])
                                                : IdVector<TreeNodeId, bool>(tree.nodes.size());
        DrawnTree& drawn = drawn_.emplace_back(tree.nodes.size());
        for (const TreeNodeId id : tree.nodes.ids()) {
            const TreeNode& node = tree.nodes[id];
            drawn[id].differs = differs[id];
            if (node.kind != Kind::Word)
                drawn[id].matrix.emplace(categoryMatrix(atoms, node.name, node.features),
                                         cells > mostUnfolded * tree.nodes.size() && id != Tree::root);
        }
    }
    layOut();
}

void TreeFigure::layOut() {
    QPointF corner(margin, margin + (captions_.isEmpty() ? 0 : captionHeight));
    double bottom = 0;
    captionBoxes_.clear();
    for (std::size_t index = 0; index < trees_.size(); ++index) {
        const double caption = widthOf(captions_.value(static_cast<qsizetype>(index)), figureFont(15));
        const QSizeF size = layOut(trees_[index], drawn_[index], corner);
        if (caption > size.width())
            layOut(trees_[index], drawn_[index], corner + QPointF((caption - size.width()) / 2, 0));
        captionBoxes_.emplace_back(corner.x(), margin, std::max(caption, size.width()), 20);
        corner.rx() = captionBoxes_.back().right() + treeGap;
        bottom = std::max(bottom, corner.y() + size.height());
    }
    size_ = {corner.x() - treeGap + margin, bottom + margin};
}

QSizeF TreeFigure::layOut(const Tree& tree, DrawnTree& drawn, QPointF corner) const {
    // Upwards: each strip's width, where its root is in it, and where each daughter's strip starts in it.
    struct Strip {
        double width = 0, root = 0, left = 0;
        std::size_t depth = 0;
    };
    IdVector<TreeNodeId, Strip> strips(tree.nodes.size());
    for (std::size_t index = tree.nodes.size(); index-- > 0;) {
        const TreeNodeId id(index);
        const TreeNode& node = tree.nodes[id];
        const auto& matrix = drawn[id].matrix;
        drawn[id].box.setSize(matrix ? matrix->size() : QSizeF(widthOf(qt(node.name), wordFont_) + 8, wordHeight));
        const double half = drawn[id].box.width() / 2;
        double right = -sisterGap;
        for (const TreeNodeId daughter : node.daughters)
            right = (strips[daughter].left = right + sisterGap) + strips[daughter].width;
        const auto rootOf = [&](TreeNodeId daughter) { return strips[daughter].left + strips[daughter].root; };
        const double centre = node.daughters.empty()
                                  ? half
                                  : (rootOf(node.daughters.front()) + rootOf(node.daughters.back())) / 2,
                     shift = std::max(0.0, half - centre);
        for (const TreeNodeId daughter : node.daughters) strips[daughter].left += shift;
        strips[id] = {std::max(right, centre + half) + shift, centre + shift};
    }
    // Downwards: the levels, and the places.
    std::vector<double> heights;
    for (const TreeNodeId id : tree.nodes.ids()) {
        const std::size_t depth = strips[id].depth;
        heights.resize(std::max(heights.size(), depth + (isEmptyPhrase(tree.nodes[id]) ? 2 : 1)), wordHeight);
        heights[depth] = std::max(heights[depth], drawn[id].box.height());
        for (const TreeNodeId daughter : tree.nodes[id].daughters) {
            strips[daughter].depth = depth + 1;
            strips[daughter].left += strips[id].left;
        }
    }
    std::vector<double> tops{0};
    for (const double height : heights) tops.push_back(tops.back() + height + levelGap);
    for (const TreeNodeId id : tree.nodes.ids())
        drawn[id].box.moveTopLeft(
            corner + QPointF(strips[id].left + strips[id].root - (drawn[id].box.width() / 2), tops[strips[id].depth]));
    return {strips[Tree::root].width, tops.back() - levelGap};
}

void TreeFigure::paintTree(QPainter& painter, const Tree& tree, const DrawnTree& drawn, const QRectF& exposed) const {
    for (const TreeNodeId id : tree.nodes.ids()) {
        const TreeNode& node = tree.nodes[id];
        const DrawnNode& here = drawn[id];
        const QPointF foot(here.box.center().x(), here.box.bottom() + 2);
        const QColor accent = here.lit ? theme().current : here.differs ? theme().bad : theme().inactive;
        const bool stressed = here.lit || here.differs;
        for (const TreeNodeId daughter : node.daughters) {
            const QPointF head(drawn[daughter].box.center().x(), drawn[daughter].box.top());
            if (!QRectF(foot, head).normalized().adjusted(-2, -2, 2, 2).intersects(exposed)) continue;
            painter.setPen(QPen(stressed ? accent : theme().faint, stressed ? 2.4 : 1.3,
                                tree.nodes[daughter].kind == Kind::Needed ? Qt::DashLine : Qt::SolidLine,
                                Qt::RoundCap));
            painter.drawLine(foot, head);
        }
        if (!here.box.adjusted(0, 0, 0, levelGap + wordHeight).intersects(exposed)) continue;
        if (stressed && here.matrix) drawBox(painter, here.box.adjusted(-2, 0, 2, 2), tint(accent, 0.12));
        if (here.matrix)
            here.matrix->paint(painter, here.box.topLeft(), node.kind == Kind::Needed ? theme().active : accent);
        else drawLabel(painter, here.box, qt(node.name), wordFont_, theme().ink);
        if (!isEmptyPhrase(node)) continue;
        painter.setPen(QPen(theme().faint, 1.3, Qt::DotLine));
        painter.drawLine(foot, foot + QPointF(0, levelGap - 2));
        drawLabel(painter, centredAt(foot + QPointF(0, levelGap + 10), {20, 20}), "ε", wordFont_, theme().faint);
    }
}

void TreeFigure::paint(QPainter& painter, const QRectF& exposed) const {
    for (std::size_t index = 0; index < trees_.size(); ++index) {
        drawLabel(painter, captionBoxes_[index], captions_.value(static_cast<qsizetype>(index)), figureFont(15),
                  theme().faint);
        paintTree(painter, trees_[index], drawn_[index], exposed);
    }
}

const TreeNode* TreeFigure::nodeAt(QPointF point) const {
    for (std::size_t index = 0; index < trees_.size(); ++index)
        for (const TreeNodeId id : drawn_[index].ids())
            if (drawn_[index][id].box.contains(point)) return &trees_[index].nodes[id];
    return nullptr;
}

QString TreeFigure::tip(QPointF point) const {
    const TreeNode* node = nodeAt(point);
    return node ? qt(categoryText(atoms_, node->name, node->features)).left(800) : QString();
}

std::string TreeFigure::latex() const { return forestDocument(trees_, atoms_); }

bool TreeFigure::toggleAt(QPointF point) {
    bool toggled = false;
    for (DrawnTree& tree : drawn_)
        for (DrawnNode& node : tree)
            toggled = toggled || (node.matrix && node.matrix->toggleAt(point - node.box.topLeft()));
    if (toggled) layOut();
    return toggled;
}

void TreeFigure::foldAll(bool folded) {
    for (DrawnTree& tree : drawn_)
        for (DrawnNode& node : tree)
            if (node.matrix) node.matrix->foldAll(folded);
    layOut();
}

void TreeFigure::light(EdgeId edge) {
    for (std::size_t index = 0; index < trees_.size(); ++index) {
        DrawnTree& drawn = drawn_[index];
        for (const TreeNodeId id : drawn.ids()) drawn[id].lit = edge && trees_[index].nodes[id].edge == edge;
        for (const TreeNodeId id : drawn.ids())
            for (const TreeNodeId daughter : trees_[index].nodes[id].daughters)
                drawn[daughter].lit = drawn[daughter].lit || drawn[id].lit;
    }
}

} // namespace chartroom::ui

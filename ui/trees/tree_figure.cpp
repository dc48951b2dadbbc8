#include "ui/trees/tree_figure.h"

#include "core/report/latex.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
using Kind = TreeNode::Kind;
constexpr double treeMargin = 8, wordHeight = 22, treeGap = 36, captionLine = 21;

// A Prolog term has no features, but its arguments fold in the same way.
bool hasArguments(const TreeNode& node) { return node.features.empty() && node.name.find('(', 1) != std::string::npos; }

/// The lowest node with all the flagged ones under it.
TreeNodeId nodeOverAll(const Tree& tree, const IdVector<TreeNodeId, bool>& flagged) {
    const auto total = std::ranges::count(flagged, true);
    IdVector<TreeNodeId, std::ptrdiff_t> under(tree.nodes.size());
    for (std::size_t index = tree.nodes.size(); total > 0 && index-- > 0;) {
        const TreeNodeId id(index);
        under[id] = flagged[id] ? 1 : 0;
        for (const TreeNodeId daughter : tree.nodes[id].daughters) under[id] += under[daughter];
        if (under[id] == total) return id;
    }
    return Tree::root;
}
} // namespace

TreeFigure::TreeFigure(const std::vector<TreeState>& states, const Atoms& atoms, EdgeId lit, const Room& room)
    : atoms_(atoms), wordFont_(figureFont(17, QFont::Normal, true)), captionFont_(figureFont(15)) {
    for (const Pairing pairing : {Pairing::Whole, Pairing::Parts, Pairing::PartsAbove, Pairing::Parts}) {
        arrange(states, lit, room, pairing);
        if (states.size() < 2 || !room.folds || room.holds(size_)) return;
    }
}

void TreeFigure::arrange(const std::vector<TreeState>& states, EdgeId lit, const Room& room, Pairing pairing) {
    const bool above = pairing == Pairing::PartsAbove;
    Room each{room.size - QSizeF(2 * treeMargin, 2 * treeMargin), room.folds};
    double& shared = above ? each.size.rheight() : each.size.rwidth();
    if (states.size() == 2) shared = (shared - (above ? treeMargin : treeGap)) / 2;
    drawn_.clear();
    QRectF all(treeMargin, treeMargin, 0, 0);
    for (const TreeState& state : states) {
        Drawn& drawn = drawn_.emplace_back(Drawn{state});
        drawn.differs = states.size() == 2 ? differences(*state.tree, *states[2 - drawn_.size()].tree)
                                           : IdVector<TreeNodeId, bool>(state.tree->nodes.size());
        if (pairing != Pairing::Whole) drawn.state.wishes.top = nodeOverAll(*state.tree, drawn.differs);
        if (drawn.state.wishes.top != Tree::root) drawn.state.caption += ",  only the part that differs";
        layOut(drawn, lit, each);
        drawn.place.moveTopLeft(drawn_.size() == 1 ? all.topLeft()
                                : above            ? all.bottomLeft() + QPointF(0, treeMargin)
                                                   : all.topRight() + QPointF(treeGap, 0));
        const QPointF corner(drawn.place.center().x() - (drawn.plan.size.width() / 2),
                             drawn.place.bottom() - drawn.plan.size.height());
        for (PlacedNode& node : drawn.plan.nodes)
            for (QRectF* box : {&node.box, &node.below}) box->translate(corner);
        all |= drawn.place;
    }
    size_ = all.size() + QSizeF(2 * treeMargin, 2 * treeMargin);
}

void TreeFigure::layOut(Drawn& drawn, EdgeId lit, const Room& room) const {
    constexpr qsizetype mostCaptionLines = 4;
    const Tree& tree = *drawn.state.tree;
    drawn.lit.resize(tree.nodes.size());
    drawn.leafRanges.resize(tree.nodes.size());
    TreeWishes wishes = drawn.state.wishes;
    for (const TreeNodeId id : tree.nodes.ids()) {
        if (lit && tree.nodes[id].edge == lit && !drawn.lit[id]) {
            drawn.lit[id] = true;
            wishes.focus.insert(wishes.focus.begin(), id);
        }
        for (const TreeNodeId daughter : tree.nodes[id].daughters) drawn.lit[daughter] = drawn.lit[id];
    }
    if (const auto first = std::ranges::find(drawn.differs, true); first != drawn.differs.end())
        wishes.focus.emplace_back(static_cast<std::size_t>(first - drawn.differs.begin()));
    tree.walk(
        [&](TreeNodeId id, std::size_t) {
            drawn.leafRanges[id].first = drawn.leaves.size();
            if (tree.nodes[id].kind == Kind::Word) drawn.leaves.push_back(id);
        },
        [&](TreeNodeId id) { drawn.leafRanges[id].second = drawn.leaves.size(); });

    if (!drawn.state.caption.isEmpty()) drawn.caption = wrapped(drawn.state.caption, captionFont_, room.size.width());
    if (drawn.caption.size() > mostCaptionLines) drawn.caption = drawn.caption.first(mostCaptionLines - 1) << "…";
    QSizeF caption(0, drawn.caption.isEmpty() ? 0 : (static_cast<double>(drawn.caption.size()) * captionLine) + 8);
    for (const QString& line : drawn.caption) caption.rwidth() = std::max(caption.width(), widthOf(line, captionFont_));
    const TreeMeasures measures{[&](TreeNodeId id, NodeForm form) {
                                    const TreeNode& node = tree.nodes[id];
                                    return node.kind == Kind::Word
                                               ? QSizeF(widthOf(qt(node.name), wordFont_) + 4, wordHeight)
                                               : boxOf(drawn, id, form, room.size.width()).size();
                                },
                                [&](TreeNodeId id) { return measureYield(drawn, id); }};
    drawn.plan = planTree(tree, measures, wishes, {room.size - QSizeF(0, caption.height()), room.folds});
    drawn.place.setSize(
        {std::max(caption.width(), drawn.plan.size.width()), caption.height() + drawn.plan.size.height()});
}

const MatrixBox& TreeFigure::boxOf(Drawn& drawn, TreeNodeId id, NodeForm form, double room) const {
    if (const auto known = drawn.boxes.find({id, form}); known != drawn.boxes.end()) return known->second;
    const TreeNode& node = drawn.state.tree->nodes[id];
    Matrix matrix{{}, node.name};
    if (form >= NodeForm::Narrow)
        matrix = node.matrix ? *node.matrix : categoryMatrix(atoms_, node.name, node.features);
    else if (hasArguments(node)) matrix.text = node.name.substr(0, node.name.find('(', 1)) + "(…)";
    else if (form == NodeForm::Short) matrix.text = shortCategoryText(atoms_, node.name, node.features);
    else if (!categoryMatrix(atoms_, node.name, node.features).rows.empty()) matrix.text += "[…]";
    const double widest = form == NodeForm::Narrow ? 170 : std::max(170.0, room - 120);
    return drawn.boxes.try_emplace({id, form}, matrix, widest, drawn.state.foldedPaths[id]).first->second;
}

QSizeF TreeFigure::measureYield(Drawn& drawn, TreeNodeId id) const {
    constexpr std::size_t mostWords = 7, kept = 2;
    constexpr double widest = 110;
    QStringList& lines = drawn.yields[id];
    if (lines.isEmpty()) {
        const auto [first, end] = drawn.leafRanges[id];
        QStringList words;
        for (std::size_t at = first; at < end; ++at) {
            const bool skips = end - first > mostWords && at == first + kept;
            words << (skips ? "…" : qt(drawn.state.tree->nodes[drawn.leaves[at]].name));
            if (skips) at = end - kept - 1;
        }
        lines = wrapped(words.isEmpty() ? "ε" : words.join(' '), wordFont_, widest);
    }
    double width = 30;
    for (const QString& line : lines) width = std::max(width, widthOf(line, wordFont_) + 4);
    return {width, static_cast<double>(lines.size()) * wordHeight};
}

void TreeFigure::paintTree(QPainter& painter, const Drawn& drawn, const QRectF& exposed) const {
    const auto accentOf = [&](TreeNodeId id) {
        return drawn.differs[id] ? theme().bad : drawn.lit[id] ? theme().current : theme().inactive;
    };
    const auto isStressed = [&](TreeNodeId id) { return drawn.lit[id] || drawn.differs[id]; };
    const auto branchPen = [&](TreeNodeId mother, Qt::PenStyle style) {
        return QPen(isStressed(mother) ? accentOf(mother) : theme().faint, isStressed(mother) ? 2.2 : 1.3, style,
                    Qt::RoundCap, Qt::RoundJoin);
    };
    const auto footOf = [](const PlacedNode& node) { return QPointF(node.box.center().x(), node.box.bottom() + 2); };
    for (const PlacedNode& placed : drawn.plan.nodes) {
        const TreeNode& node = drawn.state.tree->nodes[placed.id];
        const PlacedNode& mother = drawn.plan.nodes[placed.mother];
        if (!(placed.box | placed.below | mother.box).intersects(exposed)) continue;
        painter.setPen(branchPen(mother.id, node.kind == Kind::Needed ? Qt::DashLine : Qt::SolidLine));
        const QPointF foot = footOf(mother), top(placed.box.center().x(), placed.box.top());
        if (placed.id != mother.id && drawn.plan.crosses)
            painter.drawPolyline(QPolygonF({foot, foot + QPointF(0, 11), {top.x(), foot.y() + 11}, top}));
        else if (placed.id != mother.id) painter.drawLine(foot, top);
        if (node.kind == Kind::Word) {
            drawLabel(painter, placed.box, qt(node.name), wordFont_, theme().ink);
            continue;
        }
        if (isStressed(placed.id)) drawBox(painter, placed.box.adjusted(-2, 0, 2, 2), tint(accentOf(placed.id), 0.12));
        drawn.boxes.at({placed.id, placed.form})
            .paint(painter, placed.box.topLeft(), node.kind == Kind::Needed ? theme().active : accentOf(placed.id));
        if (placed.below.isNull()) continue;
        painter.setPen(branchPen(placed.id, placed.closed ? Qt::SolidLine : Qt::DotLine));
        painter.setBrush(tint(accentOf(placed.id), 0.1));
        if (placed.closed)
            painter.drawPolygon(QPolygonF({footOf(placed), placed.below.topLeft(), placed.below.topRight()}));
        else painter.drawLine(footOf(placed), QPointF(placed.below.center().x(), placed.below.top()));
        QRectF line(placed.below.topLeft(), QSizeF(placed.below.width(), wordHeight));
        for (const QString& words : placed.closed ? drawn.yields.at(placed.id) : QStringList("ε")) {
            drawLabel(painter, line, words, wordFont_, placed.closed ? theme().ink : theme().faint);
            line.translate(0, wordHeight);
        }
    }
}

void TreeFigure::paint(QPainter& painter, const QRectF& exposed) const {
    for (const Drawn& drawn : drawn_) {
        QRectF line(drawn.place.topLeft(), QSizeF(drawn.place.width(), captionLine));
        for (const QString& text : drawn.caption) {
            drawLabel(painter, line, text, captionFont_, theme().faint);
            line.translate(0, captionLine);
        }
        paintTree(painter, drawn, exposed);
    }
}

const TreeNode* TreeFigure::nodeAt(QPointF point) const {
    for (const Drawn& drawn : drawn_)
        for (const PlacedNode& node : drawn.plan.nodes)
            if (node.box.contains(point)) return &drawn.state.tree->nodes[node.id];
    return nullptr;
}

QRectF TreeFigure::placeOf(TreeNodeId node) const {
    const auto found = std::ranges::find(plan(0).nodes, node, &PlacedNode::id);
    return found == plan(0).nodes.end() ? QRectF() : found->box;
}

QString TreeFigure::tip(QPointF point) const {
    const TreeNode* node = nodeAt(point);
    return node ? qt(categoryText(atoms_, node->name, node->features, Formulas::AsLogic)).left(800) : QString();
}

std::string TreeFigure::latex() const {
    std::vector<Tree> trees;
    trees.reserve(drawn_.size());
    for (const Drawn& drawn : drawn_) trees.push_back(*drawn.state.tree);
    return forestDocument(trees, atoms_);
}

bool TreeFigure::toggleAt(QPointF point, std::vector<TreeState>& states) const {
    for (std::size_t index = 0; index < drawn_.size(); ++index)
        for (const PlacedNode& placed : plan(index).nodes) {
            TreeState& state = states[index];
            const TreeNode& node = state.tree->nodes[placed.id];
            if (placed.closed &&
                placed.below.united({placed.box.bottomLeft(), placed.below.topRight()}).contains(point)) {
                state.wishes.focus = {placed.id};
                return true;
            }
            if (!placed.box.contains(point) || node.kind == Kind::Word) continue;
            const auto path = drawn_[index].boxes.at({placed.id, placed.form}).pathAt(point - placed.box.topLeft());
            if (placed.form < NodeForm::Narrow &&
                (hasArguments(node) || !categoryMatrix(atoms_, node.name, node.features).rows.empty())) {
                std::erase_if(state.wishes.forms, [](const auto& chosen) { return chosen.second >= NodeForm::Narrow; });
                state.wishes.forms[placed.id] = NodeForm::Narrow;
                state.wishes.focus = {placed.id};
            } else if (!path) return false;
            else if (path->isEmpty()) state.wishes.forms[placed.id] = NodeForm::Short;
            else if (state.foldedPaths[placed.id].erase(*path) == 0) state.foldedPaths[placed.id].insert(*path);
            return true;
        }
    return false;
}

} // namespace chartroom::ui

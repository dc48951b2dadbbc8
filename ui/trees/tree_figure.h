// One tree, or two side by side with their difference marked.
#pragma once

#include "ui/trees/matrix_box.h"
#include "ui/trees/tree_layout.h"

namespace chartroom::ui {

/// A tree, and what the user has done to it.
struct TreeState {
    std::shared_ptr<const Tree> tree;
    QString caption{};
    TreeWishes wishes{};
    std::map<TreeNodeId, std::set<QString>> foldedPaths{};
};

class TreeFigure : public Figure {
public:
    /// The atoms must outlive the figure. The subtrees of `lit` stand out.
    TreeFigure(const std::vector<TreeState>& states, const Atoms& atoms, EdgeId lit, const Room& room);

    QSizeF size() const override { return size_; }
    void paint(QPainter& painter, const QRectF& exposed) const override;
    QString tip(QPointF point) const override;
    std::string latex() const override;

    const Tree& tree(std::size_t index) const { return *drawn_.at(index).state.tree; }
    const TreePlan& plan(std::size_t index) const { return drawn_.at(index).plan; }
    const TreeNode* nodeAt(QPointF point) const;
    /// In the first tree; null if the node is folded away.
    QRectF placeOf(TreeNodeId node) const;
    /// Folds or unfolds the features or the triangle at a point. False if there is neither.
    bool toggleAt(QPointF point, std::vector<TreeState>& states) const;

private:
    struct Drawn {
        TreeState state;
        IdVector<TreeNodeId, bool> differs{}, lit{};
        std::vector<TreeNodeId> leaves{};
        IdVector<TreeNodeId, std::pair<std::size_t, std::size_t>> leafRanges{};
        std::map<std::pair<TreeNodeId, NodeForm>, MatrixBox> boxes{};
        std::map<TreeNodeId, QStringList> yields{};
        QStringList caption{};
        TreePlan plan{};
        QRectF place{};
    };
    /// Two trees that do not fit beside each other are cut to the parts that differ, and then stand one above the
    /// other.
    enum class Pairing : std::uint8_t { Whole, Parts, PartsAbove };
    void arrange(const std::vector<TreeState>& states, EdgeId lit, const Room& room, Pairing pairing);
    void layOut(Drawn& drawn, EdgeId lit, const Room& room) const;
    const MatrixBox& boxOf(Drawn& drawn, TreeNodeId id, NodeForm form, double room) const;
    QSizeF measureYield(Drawn& drawn, TreeNodeId id) const;
    void paintTree(QPainter& painter, const Drawn& drawn, const QRectF& exposed) const;

    const Atoms& atoms_;
    std::vector<Drawn> drawn_;
    QFont wordFont_, captionFont_;
    QSizeF size_;
};

} // namespace chartroom::ui

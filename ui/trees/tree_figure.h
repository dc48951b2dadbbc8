// One tree, or two side by side with their difference marked. Each subtree has a strip of its own, so nothing overlaps
// and the words stand in order; a mother is centred over her outermost daughters.
#pragma once

#include "core/chart/tree.h"
#include "ui/trees/matrix_box.h"

namespace chartroom::ui {

class TreeFigure : public Figure {
public:
    /// The atoms must outlive the figure. There is a caption for each tree, or none.
    TreeFigure(std::vector<Tree> trees, const Atoms& atoms, QStringList captions = {});

    QSizeF size() const override { return size_; }
    void paint(QPainter& painter, const QRectF& exposed) const override;
    QString tip(QPointF point) const override;
    std::string latex() const override;

    const std::vector<Tree>& trees() const { return trees_; }
    const TreeNode* nodeAt(QPointF point) const;
    QRectF placeOf(TreeNodeId node) const { return drawn_.front()[node].box; }
    /// Folds or unfolds the matrix at a point; false if there is none.
    bool toggleAt(QPointF point);
    void foldAll(bool folded);
    /// Lights the subtrees of an edge.
    void light(EdgeId edge);

private:
    struct DrawnNode {
        std::optional<MatrixBox> matrix; // a phrase's; a word has none
        QRectF box;
        bool differs = false;
        bool lit = false;
    };
    using DrawnTree = IdVector<TreeNodeId, DrawnNode>;
    void layOut();
    QSizeF layOut(const Tree& tree, DrawnTree& drawn, QPointF corner) const;
    void paintTree(QPainter& painter, const Tree& tree, const DrawnTree& drawn, const QRectF& exposed) const;

    std::vector<Tree> trees_;
    const Atoms& atoms_;
    QStringList captions_;
    std::vector<DrawnTree> drawn_;
    std::vector<QRectF> captionBoxes_;
    QFont wordFont_;
    QSizeF size_;
};

} // namespace chartroom::ui

// An attribute-value matrix, laid out. A click folds or unfolds the structure under it.
#pragma once

#include "core/terms/print.h"
#include "ui/figure/figure.h"

namespace chartroom::ui {

class MatrixBox {
public:
    MatrixBox(const Matrix& matrix, bool folded);

    QSizeF size() const { return size_; }
    void paint(QPainter& painter, QPointF corner, const QColor& nameColour) const;
    /// `point` is relative to the corner. False if there is no bracket there.
    bool toggleAt(QPointF point);
    void foldAll(bool folded);

private:
    MatrixBox(const Matrix& matrix, bool folded, bool outermost);
    void layOut();

    QString feature_, text_;
    int tag_;
    bool outermost_, folded_;
    std::vector<MatrixBox> rows_;
    QPointF corner_; // within its parent
    QRectF tagBox_, textBox_, brackets_;
    QSizeF size_;
};

} // namespace chartroom::ui

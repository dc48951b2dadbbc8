// A category with its attribute-value matrix, laid out.
#pragma once

#include "core/terms/print.h"
#include "ui/figure/figure.h"

#include <optional>

namespace chartroom::ui {

class MatrixBox {
public:
    /// Values wrap at `widest`. The structures whose paths are in `folded` show only their brackets.
    MatrixBox(const Matrix& matrix, double widest, const std::set<QString>& folded = {}, QString path = {});

    QSizeF size() const { return size_; }
    void paint(QPainter& painter, QPointF corner, const QColor& nameColour) const;
    /// Of the innermost structure at a point, relative to the corner. The outermost has the empty path.
    std::optional<QString> pathAt(QPointF point) const;

private:
    bool isOutermost() const { return path_.isEmpty(); }
    QSizeF layOutRows();

    QString path_, feature_;
    QStringList lines_;
    int tag_;
    bool folded_;
    std::vector<MatrixBox> rows_;
    QPointF corner_; // within its parent
    QRectF tagBox_, textBox_, brackets_;
    QSizeF size_;
};

} // namespace chartroom::ui

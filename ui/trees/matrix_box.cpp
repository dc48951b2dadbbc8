#include "ui/trees/matrix_box.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace chartroom::ui {
namespace {
constexpr double lineHeight = 18, nameHeight = 24, inset = 6, serif = 4;

QFont nameFont() { return figureFont(17, QFont::DemiBold); }
QFont featureFont() { return figureFont(12); }
QFont valueFont() { return figureFont(14); }
} // namespace

MatrixBox::MatrixBox(const Matrix& matrix, bool folded) : MatrixBox(matrix, folded, true) {}

MatrixBox::MatrixBox(const Matrix& matrix, bool folded, bool outermost)
    : feature_(qt(matrix.feature)), text_(qt(matrix.text).left(400)), tag_(matrix.tag), outermost_(outermost),
      folded_(folded) {
    if (matrix.isStructure && matrix.rows.empty() && text_.isEmpty()) text_ = "[ ]";
    if (text_ == "-" && !outermost) text_ = "−";
    for (const Matrix& row : matrix.rows) rows_.push_back(MatrixBox(row, false, false));
    layOut();
}

// A category's name stands above its matrix; a nested value's tag and name stand before it.
void MatrixBox::layOut() {
    QSizeF inner;
    if (!rows_.empty() && folded_) inner = {26, lineHeight};
    else if (!rows_.empty()) {
        double features = 0, values = 0, y = 2;
        for (const MatrixBox& row : rows_) features = std::max(features, widthOf(row.feature_, featureFont()));
        for (MatrixBox& row : rows_) {
            row.corner_ = {inset + features + 8, y};
            y += row.size_.height() + 1;
            values = std::max(values, row.size_.width());
        }
        inner = {features + 8 + values + (2 * inset), y + 1};
    }
    inner = inner.expandedTo({0, 0});
    if (outermost_ && !folded_) {
        const double name = widthOf(text_, nameFont()) + 10;
        size_ = {std::max(name, inner.width()), nameHeight + inner.height()};
        textBox_ = {0, 0, size_.width(), nameHeight};
        brackets_ = {QPointF((size_.width() - inner.width()) / 2, nameHeight), inner};
        return;
    }
    const double height = std::max(inner.height(), outermost_ ? nameHeight : lineHeight);
    tagBox_ = centredAt({8, height / 2}, {15, 15});
    textBox_ = {tag_ > 0 ? 19.0 : 0.0, 0,
                text_.isEmpty() ? 0 : widthOf(text_, outermost_ ? nameFont() : valueFont()) + (outermost_ ? 10 : 2),
                height};
    brackets_ = {QPointF(textBox_.right(), (height - inner.height()) / 2), inner};
    size_ = {brackets_.right(), height};
}

void MatrixBox::paint(QPainter& painter, QPointF corner, const QColor& nameColour) const {
    if (tag_ > 0 && !outermost_) {
        drawBox(painter, tagBox_.translated(corner), Qt::NoBrush, QPen(theme().active, 1), 0);
        drawLabel(painter, tagBox_.translated(corner), QString::number(tag_), featureFont(), theme().active);
    }
    drawLabel(painter, textBox_.translated(corner), text_, outermost_ ? nameFont() : valueFont(),
              outermost_ ? nameColour : theme().ink);
    if (rows_.empty()) return;
    const QRectF box = brackets_.translated(corner).adjusted(0.5, 0.5, -0.5, -0.5);
    painter.setPen(QPen(theme().faint, 1.1));
    for (const auto& [x, inwards] : {std::pair(box.left(), serif), std::pair(box.right(), -serif)})
        painter.drawPolyline(
            QPolygonF({{x + inwards, box.top()}, {x, box.top()}, {x, box.bottom()}, {x + inwards, box.bottom()}}));
    if (folded_) {
        drawLabel(painter, box, "…", valueFont(), theme().faint);
        return;
    }
    for (const MatrixBox& row : rows_) {
        drawLabel(painter, {box.left() + inset, box.top() + row.corner_.y(), 0, row.size_.height()}, row.feature_,
                  featureFont(), theme().faint, Qt::AlignLeft);
        row.paint(painter, box.topLeft() + row.corner_, nameColour);
    }
}

bool MatrixBox::toggleAt(QPointF point) {
    if (rows_.empty() || !brackets_.contains(point)) return false;
    bool inner = false;
    for (MatrixBox& row : rows_) inner = inner || (!folded_ && row.toggleAt(point - brackets_.topLeft() - row.corner_));
    if (!inner) folded_ = !folded_;
    layOut();
    return true;
}

void MatrixBox::foldAll(bool folded) {
    for (MatrixBox& row : rows_) row.foldAll(false);
    folded_ = folded;
    layOut();
}

} // namespace chartroom::ui

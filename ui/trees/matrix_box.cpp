#include "ui/trees/matrix_box.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace chartroom::ui {
namespace {
constexpr double lineHeight = 18, nameHeight = 22, inset = 6, serif = 4;

QFont nameFont() { return figureFont(16, QFont::DemiBold); }
QFont valueFont() { return figureFont(smallestType); }
} // namespace

// A category's name stands above its matrix; a nested value's tag and name stand before it.
MatrixBox::MatrixBox(const Matrix& matrix, double widest, const std::set<QString>& folded, QString path)
    : path_(std::move(path)), feature_(qt(matrix.feature)), tag_(matrix.tag),
      folded_(folded.contains(path_) && !matrix.rows.empty()) {
    constexpr qsizetype longest = 3000;
    QString text = qt(matrix.text);
    if (text.size() > longest) text = text.left(longest) + "…";
    if (matrix.isStructure && matrix.rows.empty() && text.isEmpty()) text = "[ ]";
    if (text == "-" && !isOutermost()) text = "−";
    const QFont font = isOutermost() ? nameFont() : valueFont();
    lines_ = wrapped(text, font, widest);
    QSizeF own(0, static_cast<double>(lines_.size()) * (isOutermost() ? nameHeight : lineHeight));
    for (const QString& line : lines_)
        own.rwidth() = std::max(own.width(), line.isEmpty() ? 0 : widthOf(line, font) + (isOutermost() ? 8 : 2));
    for (const Matrix& row : folded_ ? std::span<const Matrix>() : matrix.rows)
        rows_.emplace_back(row, widest, folded, path_ + "." + qt(row.feature));

    const QSizeF inner = folded_ ? QSizeF(26, lineHeight) : layOutRows();
    if (isOutermost()) {
        size_ = {std::max(own.width(), inner.width()), own.height() + inner.height()};
        textBox_ = {0, 0, size_.width(), own.height()};
        brackets_ = {QPointF((size_.width() - inner.width()) / 2, own.height()), inner};
        return;
    }
    const double height = std::max(inner.height(), own.height());
    tagBox_ = centredAt({9, height / 2}, {tag_ > 9 ? 20.0 : 16.0, 16});
    textBox_ = {QPointF(tag_ > 0 ? 21 : 0, (height - own.height()) / 2), own};
    brackets_ = {QPointF(textBox_.right(), (height - inner.height()) / 2), inner};
    size_ = {brackets_.right(), height};
}

QSizeF MatrixBox::layOutRows() {
    if (rows_.empty()) return {0, 0};
    double features = 0, values = 0, y = 2;
    for (const MatrixBox& row : rows_) features = std::max(features, widthOf(row.feature_, valueFont()));
    for (MatrixBox& row : rows_) {
        row.corner_ = {inset + features + 8, y};
        y += row.size_.height() + 1;
        values = std::max(values, row.size_.width());
    }
    return {features + 8 + values + (2 * inset), y + 1};
}

void MatrixBox::paint(QPainter& painter, QPointF corner, const QColor& nameColour) const {
    if (tag_ > 0 && !isOutermost()) {
        drawBox(painter, tagBox_.translated(corner), Qt::NoBrush, QPen(theme().active, 1), 0);
        drawLabel(painter, tagBox_.translated(corner), QString::number(tag_), valueFont(), theme().active);
    }
    QRectF line = textBox_.translated(corner);
    line.setHeight(isOutermost() ? nameHeight : lineHeight);
    for (const QString& text : lines_) {
        if (isOutermost()) drawLabel(painter, line, text, nameFont(), nameColour);
        else drawLabel(painter, line, text, valueFont(), theme().ink, Qt::AlignLeft);
        line.translate(0, line.height());
    }
    if (brackets_.isEmpty()) return;
    const QRectF box = brackets_.translated(corner).adjusted(0.5, 0.5, -0.5, -0.5);
    painter.setPen(QPen(theme().faint, 1.1));
    for (const auto& [x, inwards] : {std::pair(box.left(), serif), std::pair(box.right(), -serif)})
        painter.drawPolyline(
            QPolygonF({{x + inwards, box.top()}, {x, box.top()}, {x, box.bottom()}, {x + inwards, box.bottom()}}));
    if (folded_) drawLabel(painter, box, "…", valueFont(), theme().faint);
    for (const MatrixBox& row : rows_) {
        drawLabel(painter, {box.left() + inset, box.top() + row.corner_.y(), 0, row.size_.height()}, row.feature_,
                  valueFont(), theme().faint, Qt::AlignLeft);
        row.paint(painter, box.topLeft() + row.corner_, nameColour);
    }
}

std::optional<QString> MatrixBox::pathAt(QPointF point) const {
    if (!brackets_.contains(point)) return std::nullopt;
    for (const MatrixBox& row : rows_)
        if (auto inner = row.pathAt(point - brackets_.topLeft() - row.corner_)) return inner;
    return path_;
}

} // namespace chartroom::ui

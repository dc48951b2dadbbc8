// Earley's table: a column for each vertex, holding the edges that end there, each with its origin.
#pragma once

#include "ui/chart/chart_figure.h"

namespace chartroom::ui {

class StateSetsFigure : public ChartFigure {
public:
    StateSetsFigure(const Scene& scene, const std::vector<EdgeId>& edges);

    QSizeF size() const override { return size_; }
    void paint(QPainter& painter, const QRectF& exposed) const override;
    EdgeId edgeAt(QPointF point) const override;
    std::optional<Span> spanAt(QPointF /*point*/) const override { return std::nullopt; }
    QRectF placeOf(EdgeId id) const override;

private:
    QRectF rowBox(std::size_t set, std::size_t row) const;

    std::vector<std::vector<EdgeId>> sets_; // each in the order of entering
    std::vector<double> lefts_;
    QFont font_;
    QSizeF size_;
};

} // namespace chartroom::ui

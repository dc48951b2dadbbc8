// A drawing of a chart. It is laid out for the finished run and paints the scene's cycle, so an edge never moves.
#pragma once

#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace chartroom::ui {

class ChartFigure : public Figure {
public:
    /// The scene must outlive the figure, and keep its analysis.
    explicit ChartFigure(const Scene& scene) : scene_(scene) {}

    /// Among those that are in the chart at the scene's cycle.
    virtual EdgeId edgeAt(QPointF point) const = 0;
    /// The word or the cell at a point.
    virtual std::optional<Span> spanAt(QPointF point) const = 0;
    /// Null if the edge is not shown.
    virtual QRectF placeOf(EdgeId edge) const = 0;
    QString tip(QPointF point) const override;

protected:
    const Scene& scene() const { return scene_; }
    const Analysis& analysis() const { return *scene_.analysis; }
    const Edge& edge(EdgeId id) const { return analysis().chart().edges[id]; }
    /// The label, on a plate if the edge stands out.
    void drawEdgeLabel(QPainter& painter, const QRectF& box, EdgeId id, const QString& text, const QFont& font,
                       int alignment = Qt::AlignHCenter) const;

private:
    const Scene& scene_;
};

} // namespace chartroom::ui

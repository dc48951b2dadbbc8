// The chart as a triangle of spans: a row for each start, a column for each end. Painting costs the visible cells,
// however many edges there are.
#pragma once

#include "ui/chart/chart_figure.h"

#include <map>

namespace chartroom::ui {

class MatrixFigure : public ChartFigure {
public:
    MatrixFigure(const Scene& scene, const std::vector<EdgeId>& edges);

    QSizeF size() const override;
    void paint(QPainter& painter, const QRectF& exposed) const override;
    EdgeId edgeAt(QPointF point) const override;
    std::optional<Span> spanAt(QPointF point) const override;
    QRectF placeOf(EdgeId id) const override { return placeOf(edge(id).span); }
    QString tip(QPointF point) const override;
    QRectF placeOf(Span span) const;

private:
    /// Each in the order of entering.
    struct Entries {
        std::vector<EdgeId> inactive, active;
    };
    /// What a cell shows at the scene's cycle.
    struct Lines {
        std::vector<EdgeId> listed;
        std::size_t moreInactive = 0, moreActive = 0;
    };
    Vertex rowAt(double y) const;
    Lines linesOf(Span span) const;
    QRectF lineBox(Span span, std::size_t line) const;
    void paintCell(QPainter& painter, Span span, bool withText) const;
    void paintSplits(QPainter& painter) const;

    std::map<Span, Entries> cells_;
    Vertex words_;
    Vertex firstColumn_ = 1; // 0 if there are empty edges
    bool listsActive_;
    std::vector<std::size_t> lines_; // by row: what its fullest cell needs
    std::vector<double> tops_;       // of each row, and then the bottom
    double cellWidth_ = 0;
    QFont font_, smallFont_;
};

} // namespace chartroom::ui

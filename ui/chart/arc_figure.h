// Inactive edges as solid arcs above the words, active edges as dashed arcs below, and empty edges in a stack at their
// vertex. An item that covers a set of words has a bar at each of them.
#pragma once

#include "ui/chart/chart_figure.h"
#include "ui/chart/word_axis.h"

namespace chartroom::ui {

class ArcFigure : public ChartFigure {
public:
    ArcFigure(ChartSubject subject, const Room& room);

    EdgeId edgeAt(QPointF point) const override;
    std::optional<Span> spanAt(QPointF point) const override;
    std::optional<Span> foldAt(QPointF point) const override;
    using ChartFigure::placeOf;
    QRectF placeOf(Span words) const { return wordsBox(places_, words); }

private:
    void paintBehind(QPainter& painter, const Places& places, const QRectF& exposed) const override;
    void paintInFront(QPainter& painter, const Places& places, const QRectF& exposed) const override;
    Span local(Span span) const { return {span.from - subject_.range.from, span.to - subject_.range.from}; }
    std::size_t gather(const Room& room);
    std::vector<ArcItem> measureAll(Detail detail);
    void spread(const std::vector<ArcItem>& items, const Room& room);
    void adopt(const ArcPlan& plan, double baseline);
    QRectF wordsBox(const Places& places, Span words) const;
    void paintArc(QPainter& painter, const Places& places, EdgeId id) const;
    void paintWords(QPainter& painter, const Places& places, const QRectF& exposed) const;

    std::vector<std::pair<EdgeId, double>> drawn_; // with the distance from the focus
    std::vector<Mark> needs_;                      // of the focus, in a repair
    std::vector<QRectF> needBoxes_;
    std::vector<ArcStack> stacks_;
    WordAxis axis_;
    QFont wordFont_;
};

} // namespace chartroom::ui

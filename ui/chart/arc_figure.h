// Inactive edges as solid arcs above the words, active edges as dashed arcs below, and empty edges in a stack under
// their vertex. Each arc takes the first level that is free over its whole span, and the words move apart until every
// label fits inside its arc, so labels cannot collide. An item that covers a set of words has a row of its own, with
// its label on the left and a mark under each word.
#pragma once

#include "ui/chart/chart_figure.h"

#include <QPainterPath>

namespace chartroom::ui {

class ArcFigure : public ChartFigure {
public:
    /// With more edges than this, arcs are no longer worth looking at.
    static constexpr std::size_t comfortable = 350, most = 3000;

    /// Shows the words of `range`. An edge with a note is marked, and the note is its tip.
    ArcFigure(const Scene& scene, const std::vector<EdgeId>& edges, Span range,
              IdVector<EdgeId, std::string> notes = {});

    QSizeF size() const override { return size_; }
    void paint(QPainter& painter, const QRectF& exposed) const override;
    EdgeId edgeAt(QPointF point) const override;
    std::optional<Span> spanAt(QPointF point) const override;
    QRectF placeOf(EdgeId id) const override;
    QString tip(QPointF point) const override;
    QRectF placeOf(Span words) const;

private:
    struct Arc {
        EdgeId id;
        Span span;
        QString text;
        QRectF label;
        QPainterPath path{};
        bool scattered = false; // it covers a set of words, not a span
    };
    double x(Vertex vertex) const { return xs_[vertex - range_.from]; }
    const QFont& fontOf(EdgeId id) const { return edge(id).isInactive() ? inactiveFont_ : activeFont_; }
    bool hasNote(EdgeId id) const { return !notes_.empty() && !notes_[id].empty(); }
    void spreadVertices();
    void assignLevels();
    void shape(Arc& arc) const;
    void paintWords(QPainter& painter, const QRectF& exposed) const;
    void paintLine(QPainter& painter, const Arc& arc) const;
    void paintLabel(QPainter& painter, const Arc& arc) const;
    void paintNeeds(QPainter& painter) const;

    Span range_;
    IdVector<EdgeId, std::string> notes_;
    QFont inactiveFont_, activeFont_, wordFont_;
    std::vector<Arc> arcs_;
    std::vector<double> xs_;
    double baseline_ = 0;
    bool hasNeeds_ = false;
    QSizeF size_;
};

} // namespace chartroom::ui

// A drawing of one moment of a chart: what its three forms share.
#pragma once

#include "ui/chart/chart_subject.h"
#include "ui/chart/legend.h"

#include <cmath>
#include <map>

namespace chartroom::ui {

class ChartFigure : public Figure {
public:
    QSizeF size() const override { return size_; }
    QRectF inked() const override;
    void paint(QPainter& painter, const QRectF& exposed) const override;
    QString tip(QPointF point) const override;

    virtual EdgeId edgeAt(QPointF point) const;
    /// The word or the cell at a point.
    virtual std::optional<Span> spanAt(QPointF /*point*/) const { return std::nullopt; }
    /// What a click there would open.
    virtual std::optional<Span> foldAt(QPointF point) const;
    /// Null unless the edge's label is shown.
    QRectF placeOf(EdgeId edge) const;
    bool isFolded() const { return folded_; }

    /// Makes all that moved since an earlier figure glide, as the phase goes from 0 to 1.
    void glideFrom(const ChartFigure& earlier);
    void setPhase(double phase) { subject_.scene.phase = phase; }
    /// The line along which one edge is being dragged onto another.
    void setDrag(std::optional<QLineF> drag) { drag_ = drag; }

protected:
    /// Everything that glides.
    struct Places {
        std::vector<double> xs, ys;
        std::map<EdgeId, QRectF> edges; ///< a label's box, or a point for an edge that has none
    };
    /// Stands for what is folded away.
    struct Chip {
        QRectF box;
        QString text;
        Span opens;
        bool active = false;
    };

    explicit ChartFigure(ChartSubject subject);
    virtual void paintBehind(QPainter& painter, const Places& places, const QRectF& exposed) const = 0;
    virtual void paintInFront(QPainter& /*painter*/, const Places& /*places*/, const QRectF& /*exposed*/) const {}

    const Scene& scene() const { return subject_.scene; }
    const Analysis& analysis() const { return *subject_.scene.analysis; }
    const Edge& edge(EdgeId id) const { return analysis().chart().edges[id]; }
    /// Settles the edge's text, and gives the width of its box. An edge that the scene names has its number, and is
    /// never brief.
    double measure(EdgeId id, Detail detail, double wrapAt = HUGE_VAL);
    std::size_t linesOf(EdgeId id) const { return static_cast<std::size_t>(texts_.at(id).size()); }
    /// Gives the room that is left for the drawing.
    QSizeF addLegend(std::vector<Legend::Entry> lines, const Room& room);
    /// The figure fills the room, with the drawing's `bounds` inside it if they fit.
    void finish(const QRectF& bounds, const Room& room);
    /// How far an edge has appeared.
    double opacityOf(EdgeId id) const;

    ChartSubject subject_;
    Places places_;
    std::vector<Chip> chips_;
    QFont smallFont_;
    int labelAlignment_ = Qt::AlignHCenter;
    bool folded_ = false, numbersAll_ = false;

private:
    const QFont& fontOf(EdgeId id) const { return edge(id).isInactive() ? inactiveFont_ : activeFont_; }
    bool hasNote(EdgeId id) const {
        return subject_.notes && !subject_.notes->empty() && !(*subject_.notes)[id].empty();
    }
    Places glided() const;
    void paintLabel(QPainter& painter, EdgeId id, const QRectF& box) const;

    QFont inactiveFont_, activeFont_;
    std::map<EdgeId, QStringList> texts_;
    std::optional<Places> earlier_;
    std::optional<QLineF> drag_;
    std::unique_ptr<Legend> legend_;
    QRectF bounds_, legendBox_;
    QSizeF size_;
};

} // namespace chartroom::ui

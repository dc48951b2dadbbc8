// Earley's table: a column for each vertex, holding the edges that end there, each with its origin. Under Earley's
// own algorithm, each also has its number, its span, its operation and its back pointers.
#pragma once

#include "ui/chart/chart_figure.h"
#include "ui/chart/sets_layout.h"

namespace chartroom::ui {

class StateSetsFigure : public ChartFigure {
public:
    StateSetsFigure(ChartSubject subject, const Room& room);

private:
    void paintBehind(QPainter& painter, const Places& places, const QRectF& exposed) const override;
    void paintInFront(QPainter& painter, const Places& places, const QRectF& exposed) const override;
    const std::vector<EdgeId>& rowsOf(Vertex set);
    Want wantOf(EdgeId id) const;
    QString title(Vertex set) const;
    QString tailOf(EdgeId id, Detail detail) const;
    SetShape shapeOf(Vertex set, Detail detail);
    void fill(const SetColumn& column);

    std::vector<ShownEdges::Entry> waiting_;
    std::vector<std::size_t> sizes_;
    std::map<Vertex, std::vector<EdgeId>> rows_; // of the sets that may be open, without those that cannot be listed
    std::size_t mostRows_;
    std::vector<SetColumn> columns_;
    std::map<EdgeId, QString> tails_;
    std::map<Vertex, double> tailWidths_; // by set
    QFont titleFont_;
};

} // namespace chartroom::ui

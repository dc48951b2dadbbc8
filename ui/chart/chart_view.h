// Shows a chart as it is at one moment, and lays it out again for each.
#pragma once

#include "ui/chart/chart_figure.h"
#include "ui/figure/figure_view.h"

namespace chartroom::ui {

/// The one layout of a chart, for the window, slides and exports. A chart that need not fold is laid out for a smaller
/// room of the same shape, so that it is shown larger.
std::shared_ptr<ChartFigure> layOutChart(Drawing drawing, const ChartSubject& subject, const Room& room);

class ChartView : public FigureView {
public:
    explicit ChartView(const QString& name);

    void setChart(Drawing drawing, ChartSubject subject);
    void clear(const QString& message);
    /// Another moment of the same run.
    void setScene(const Scene& scene);
    /// A fold, or none.
    void open(std::optional<Span> fold);
    void setPhase(double phase);
    void setDrag(std::optional<QLineF> drag);

    Drawing drawing() const { return drawing_; }
    const ChartSubject& subject() const { return subject_; }
    /// Null while a message is shown.
    const ChartFigure* chart() const { return static_cast<const ChartFigure*>(figure().get()); }

    /// With none for a click beside all edges.
    std::function<void(EdgeId)> edgeClicked;

private:
    ChartFigure* shown() const { return const_cast<ChartFigure*>(chart()); } // made here, and not const
    void follow();

    Drawing drawing_ = Drawing::Arcs;
    ChartSubject subject_;
};

} // namespace chartroom::ui

// The chart in one of its three drawings, with the filter that narrows it.
#pragma once

#include "ui/chart/chart_figure.h"
#include "ui/common/pane.h"
#include "ui/figure/figure_view.h"
#include "ui/session/session.h"

class QButtonGroup;
class QToolButton;

namespace chartroom::ui {

class FilterBar;

class ChartPane : public Pane {
    Q_OBJECT

public:
    enum class Drawing : std::uint8_t { Arcs, Matrix, StateSets };

    /// `below` goes under the chart.
    ChartPane(Session& session, QWidget* below);

    FigureView* view() const override { return view_; }
    std::shared_ptr<const Figure> figure() const override { return view_->figure(); }
    const ChartFigure* chartFigure() const { return figure_.get(); }
    Drawing drawing() const { return shown_; }
    /// Without a choice, the drawing is the one that suits the run.
    void choose(std::optional<Drawing> drawing);
    void showFilter(bool shown);

Q_SIGNALS:
    void spanAsked(chartroom::Span span);

private:
    void refresh() override;
    void follow();
    void openSpan(Span span);
    bool dragOverWords(QPointF from, QPointF to, bool released);
    void offerMenu(QPointF point, QPoint global);

    Session& session_;
    FigureView* view_;
    QButtonGroup* drawings_;
    QToolButton *filterButton_, *wholeChart_;
    FilterBar* filterBar_;
    std::shared_ptr<const ChartFigure> figure_;
    std::optional<Drawing> chosen_;
    Drawing shown_ = Drawing::Arcs;
    EdgeFilter laidOutFor_;
};

} // namespace chartroom::ui

// The session's run beside another strategy's, stepped together, with the edges that only one of them builds marked.
#pragma once

#include "ui/chart/chart_figure.h"
#include "ui/common/pane.h"
#include "ui/figure/figure_view.h"
#include "ui/session/session.h"

class QComboBox;
class QLabel;
class QSlider;
class QSplitter;

namespace chartroom::ui {

class Page;

class SideBySide : public Pane {
public:
    explicit SideBySide(Session& session);

    FigureView* view() const override { return sides_[sides_[1].view->hasFocus() ? 1 : 0].view; }
    std::shared_ptr<const Figure> figure() const override;
    /// The timeline here runs to the end of the longer run.
    void move(int cycles);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Side {
        Scene scene;
        IdVector<EdgeId, std::string> missing; // from the other side, and why
        std::shared_ptr<const ChartFigure> figure;
        QLabel* title = nullptr;
        FigureView* view = nullptr;
        Page* page = nullptr;
    };
    /// What the two runs are made from.
    struct Subject {
        std::shared_ptr<const Loaded> loaded;
        Request own, other;
        friend bool operator==(const Subject&, const Subject&) = default;
    };
    struct Pair;
    void refresh() override;
    void take(Pair pair, const Subject& subject);
    void arrange();
    void showCycle();
    QString tell(Side& side, const Side& other);

    Session& session_;
    QComboBox* strategy_;
    QSlider* timeline_;
    QLabel* position_;
    QSplitter* halves_ = nullptr;
    std::array<Side, 2> sides_;
    Subject subject_;
    int place_ = 0; // on the timeline, when the charts were last taken down
    Job job_;
};

} // namespace chartroom::ui

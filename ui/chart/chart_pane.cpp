#include "ui/chart/chart_pane.h"

#include "core/text/prose.h"
#include "ui/chart/arc_figure.h"
#include "ui/chart/filter_bar.h"
#include "ui/chart/matrix_figure.h"
#include "ui/chart/state_sets_figure.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QButtonGroup>
#include <QMenu>
#include <QSplitter>
#include <QToolButton>

namespace chartroom::ui {

ChartPane::ChartPane(Session& session, QWidget* below)
    : session_(session), view_(new FigureView("Chart")), drawings_(new QButtonGroup(this)),
      filterButton_(toolButton("Filter", [this] { showFilter(filterButton_->isChecked()); })),
      wholeChart_(toolButton("← Whole chart",
                             [this] {
                                 Display display = session_.display();
                                 display.filter.within.reset();
                                 session_.setDisplay(display);
                             })),
      filterBar_(new FilterBar(session)) {
    for (const char* name : {"Arcs", "Matrix", "State sets"}) {
        const auto drawing = static_cast<Drawing>(drawings_->buttons().size());
        QToolButton* choice = toolButton(name, [this, drawing] { choose(drawing); });
        choice->setCheckable(true);
        drawings_->addButton(choice, static_cast<int>(drawing));
    }
    filterButton_->setCheckable(true);
    filterBar_->hide();
    QWidget* tools = row({drawings_->button(0), drawings_->button(1), drawings_->button(2), wholeChart_, nullptr,
                          filterButton_, toolButton("Fit", [this] { view_->fit(); })},
                         2);
    named(tools, "Chart tools")->setProperty("role", "paper");
    stack(this, {split("Chart and cycle", Qt::Vertical, {{column({tools, filterBar_, view_}), 72}, {below, 28}})});
    setFocusProxy(view_);

    view_->clicked = [this](QPointF point) { session_.select(figure_->edgeAt(point)); };
    view_->doubleClicked = [this](QPointF point) {
        if (const auto span = figure_->spanAt(point); span && shown_ == Drawing::Matrix) openSpan(*span);
    };
    view_->dragged = [this](QPointF from, QPointF to, bool released) { return dragOverWords(from, to, released); };
    view_->menuWanted = [this](QPointF point, QPoint global) { offerMenu(point, global); };
    connect(&session, &Session::runChanged, this, [this] {
        view_->setMessage(session_.absence()); // the old figure must not meet the new run
        figure_.reset();
        invalidate();
    });
    connect(&session.document(), &Document::replaced, this, [this] { chosen_.reset(); });
    connect(&session, &Session::displayChanged, this, [this] {
        if (session_.display().filter != laidOutFor_) invalidate();
        follow();
    });
    connect(&session, &Session::moved, this, &ChartPane::follow);
    connect(&session, &Session::repaintNeeded, view_->viewport(), qOverload<>(&QWidget::update));
}

void ChartPane::choose(std::optional<Drawing> drawing) {
    chosen_ = drawing;
    if (Display display = session_.display();
        display.filter.within && drawing != Drawing::Arcs && !filterBar_->isVisible()) {
        display.filter.within.reset();
        session_.setDisplay(display);
    }
    invalidate();
}

void ChartPane::showFilter(bool shown) {
    filterButton_->setChecked(shown);
    filterBar_->setVisible(shown);
    if (shown) return;
    Display display = session_.display();
    display.filter = {};
    session_.setDisplay(display);
}

void ChartPane::refresh() {
    const Analysis* analysis = session_.analysis();
    const EdgeFilter& filter = laidOutFor_ = session_.display().filter;
    wholeChart_->setVisible(filter.within.has_value());
    figure_.reset();
    if (!analysis || (analysis->record().sentence.text.empty() && analysis->record().roots.empty())) {
        view_->setMessage(analysis ? "Type a sentence above." : session_.absence());
        return;
    }
    std::vector<EdgeId> edges = shownEdges(*analysis, filter);
    const Span whole = analysis->record().wholeSpan(),
               range = filter.within && whole.covers(*filter.within) ? *filter.within : whole;
    const bool opened = filter.within && !filterBar_->isVisible();
    if (opened && edges.size() > ArcFigure::comfortable)
        std::erase_if(edges, [&](EdgeId id) { return analysis->chart().edges[id].span != range; });
    const bool tabular =
        edges.size() > ArcFigure::comfortable || analysis->options().strategy->invocation == Invocation::Cky;
    shown_ = opened ? Drawing::Arcs : chosen_.value_or(tabular ? Drawing::Matrix : Drawing::Arcs);
    drawings_->button(static_cast<int>(shown_))->setChecked(true);

    if (shown_ == Drawing::Matrix) figure_ = std::make_shared<MatrixFigure>(session_.scene(), edges);
    else if (shown_ == Drawing::StateSets) figure_ = std::make_shared<StateSetsFigure>(session_.scene(), edges);
    else if (edges.size() <= ArcFigure::most) figure_ = std::make_shared<ArcFigure>(session_.scene(), edges, range);
    if (figure_) view_->setFigure(figure_);
    else
        view_->setMessage(qt(counted(edges.size(), "edge")) +
                          " are too many to draw as arcs.\nFilter them, or double-click a span in the matrix.");
    follow();
}

void ChartPane::follow() {
    if (figure_ && session_.display().follow) {
        if (const EdgeId focus = session_.scene().focus()) view_->reveal(figure_->placeOf(focus));
        else if (const auto* arcs = dynamic_cast<const ArcFigure*>(figure_.get()))
            view_->reveal(arcs->placeOf(Span{0, 1}).adjusted(0, -60, 0, 60));
    }
    view_->viewport()->update();
}

void ChartPane::openSpan(Span span) {
    Display display = session_.display();
    display.filter.within = span;
    if (filterBar_->isVisible()) chosen_ = Drawing::Arcs;
    session_.setDisplay(display);
}

bool ChartPane::dragOverWords(QPointF from, QPointF to, bool released) {
    const auto first = shown_ == Drawing::Arcs ? figure_->spanAt(from) : std::nullopt;
    if (!first) return false;
    const Span last = figure_->spanAt({to.x(), from.y()}).value_or(*first),
               span{std::min(first->from, last.from), std::max(first->to, last.to)};
    session_.mark({span});
    if (released) Q_EMIT spanAsked(span);
    return true;
}

void ChartPane::offerMenu(QPointF point, QPoint global) {
    const EdgeId edge = figure_->edgeAt(point);
    const std::optional<Span> place = edge ? session_.analysis()->chart().edges[edge].span : figure_->spanAt(point);
    if (!place) return;
    const Span span = *place;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    connect(&session_, &Session::runChanged, menu, &QMenu::close);
    const auto breakOn = [this](const auto& change) {
        return [this, change] {
            Breakpoints breakpoints = session_.breakpoints();
            change(breakpoints);
            session_.setBreakpoints(breakpoints);
        };
    };
    const QString where = qt(spanText(span));
    menu->addAction("Open " + where + " as arcs", this, [this, span] { openSpan(span); });
    menu->addAction("Why is " + where + " not a…?", this, [this, span] { Q_EMIT spanAsked(span); });
    menu->addAction("Break on " + where, this, breakOn([span](Breakpoints& all) { all.spans.push_back(span); }));
    if (edge) {
        const std::string name = session_.analysis()->name(edge);
        menu->addAction("Break on " + literal(qt(name)), this,
                        breakOn([name](Breakpoints& all) { all.categories.push_back(name); }));
        menu->addAction("Go to the cycle that took it", this,
                        [this, edge] { session_.goTo(session_.analysis()->chart().edges[edge].taken); });
    }
    menu->popup(global);
}

} // namespace chartroom::ui

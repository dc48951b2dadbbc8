#include "ui/compare/side_by_side.h"

#include "core/analysis/absence.h"
#include "core/text/prose.h"
#include "ui/chart/arc_figure.h"
#include "ui/chart/matrix_figure.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QApplication>
#include <QComboBox>
#include <QScrollBar>
#include <QSlider>
#include <QSplitter>

namespace chartroom::ui {
namespace {
class PairFigure : public Figure {
public:
    PairFigure(std::array<std::shared_ptr<const Figure>, 2> halves, QStringList titles)
        : halves_(std::move(halves)), titles_(std::move(titles)) {}

    QSizeF size() const override {
        return {halves_[0]->size().width() + halves_[1]->size().width(),
                std::max(halves_[0]->size().height(), halves_[1]->size().height()) + top};
    }
    void paint(QPainter& painter, const QRectF& /*exposed*/) const override {
        painter.save();
        for (int half = 0; half < 2; ++half) {
            const Figure& figure = *halves_[static_cast<std::size_t>(half)];
            drawLabel(painter, {0, 6, figure.size().width(), top - 6}, titles_[half], figureFont(16, QFont::DemiBold),
                      theme().ink);
            painter.translate(0, top);
            figure.paint(painter, QRectF({}, figure.size()));
            painter.translate(figure.size().width(), -top);
        }
        painter.restore();
    }

private:
    static constexpr double top = 36;
    std::array<std::shared_ptr<const Figure>, 2> halves_;
    QStringList titles_;
};
} // namespace

struct SideBySide::Pair {
    std::array<std::shared_ptr<const Analysis>, 2> runs;
    std::array<IdVector<EdgeId, std::string>, 2> missing;
};

SideBySide::SideBySide(Session& session)
    : session_(session), strategy_(named(new QComboBox, "Other strategy")),
      timeline_(named(new QSlider(Qt::Horizontal), "Shared timeline")), position_(plainLabel()) {
    std::array<QWidget*, 2> halves{};
    for (std::size_t half = 0; half < 2; ++half) {
        Side& side = sides_[half];
        const QString name = half == 0 ? "Left" : "Right";
        side.title = named(heading(""), name + " title");
        side.view = new FigureView(name + " chart");
        side.page = new Page(name + " narration");
        side.view->clicked = [this, &side](QPointF point) {
            side.scene.selected = side.figure->edgeAt(point);
            showCycle();
        };
        halves[half] = column({side.title, side.view, side.page});
    }
    halves_ = split("Two charts", Qt::Horizontal, {{halves[0], 50}, {halves[1], 50}});
    stack(this, {row({plainLabel("Beside"), strategy_, timeline_, position_}), halves_});
    strategy_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    setFocusProxy(sides_[0].view);
    connect(strategy_, &QComboBox::activated, this, &Pane::invalidate);
    connect(&session, &Session::parseChanged, this, &Pane::invalidate);
    connect(timeline_, &QSlider::valueChanged, this, [this] {
        for (Side& side : sides_) side.scene.selected = {};
        showCycle();
    });
    connect(&session, &Session::moved, this, [this] {
        timeline_->setValue(session_.isAtEnd() && !session_.isPlaying() ? timeline_->maximum()
                                                                        : static_cast<int>(session_.cycle()));
    });
}

void SideBySide::move(int cycles) { timeline_->setValue(timeline_->value() + cycles); }

void SideBySide::refresh() {
    job_.drop();
    if (sides_[1].figure) place_ = timeline_->value();
    for (Side& side : sides_) {
        side.view->setMessage(session_.absence());
        side.figure.reset();
        side.scene = {};
        side.title->clear();
        side.page->show("");
    }
    const auto loaded = session_.document().loaded();
    if (!loaded || !loaded->usable() || !session_.parse()) return;
    const std::vector<const Strategy*> offered = loaded->strategies();
    if (std::cmp_not_equal(strategy_->count(), offered.size())) {
        strategy_->clear();
        for (const Strategy* strategy : offered) strategy_->addItem(qt(strategy->id) + "  ·  " + qt(strategy->name));
        strategy_->setCurrentIndex(
            loaded->tables ? static_cast<int>(std::ranges::find(offered, &strategy("lck")) - offered.begin()) : 1);
    }
    Request other = session_.request();
    other.strategy = offered[static_cast<std::size_t>(strategy_->currentIndex())];
    // Both runs are made here, because the session's own belongs to the window's thread.
    job_.start(
        [loaded, own = session_.request(), other](const Cancellation& cancellation) {
            constexpr Cycle mostCompared = 200'000;
            Pair pair{{own.record(*loaded, cancellation), other.record(*loaded, cancellation)}, {}};
            for (std::size_t half = 0; half < 2 && pair.runs[0]->readings() && pair.runs[1]->readings() &&
                                       pair.runs[0]->chart().cycles() + pair.runs[1]->chart().cycles() < mostCompared;
                 ++half)
                pair.missing[half] = missingFrom(*pair.runs[half], *pair.runs[1 - half]);
            return pair;
        },
        [this, subject = Subject{loaded, session_.request(), other}](Pair pair) { take(std::move(pair), subject); });
}

void SideBySide::take(Pair pair, const Subject& subject) {
    for (std::size_t half = 0; half < 2; ++half) {
        Side& side = sides_[half];
        side.scene.analysis = pair.runs[half];
        side.missing = std::move(pair.missing[half]);
        const Analysis& analysis = *side.scene.analysis;
        const std::vector<EdgeId> edges = shownEdges(analysis, {});
        if (edges.size() > 2 * ArcFigure::comfortable) side.figure = std::make_shared<MatrixFigure>(side.scene, edges);
        else side.figure = std::make_shared<ArcFigure>(side.scene, edges, analysis.record().wholeSpan(), side.missing);
        side.view->setFigure(side.figure);
        const auto own = std::ranges::count_if(side.missing, [](const std::string& why) { return !why.empty(); });
        side.title->setText(qt(analysis.options().strategy->id) + ": " +
                            (analysis.readings() ? qt(counted(edges.size(), "edge")) : "stopped at the limit") +
                            (side.missing.empty() ? "" : QString(", %1 only here (*)").arg(own)));
    }
    arrange();
    timeline_->setRange(0, static_cast<int>(std::max(pair.runs[0]->chart().cycles(), pair.runs[1]->chart().cycles())));
    // A change of theme or of text size only draws the same runs again, and keeps the place.
    if (std::exchange(subject_, subject) != subject)
        place_ =
            session_.isAtEnd() || session_.cycle() == 0 ? timeline_->maximum() : static_cast<int>(session_.cycle());
    timeline_->setValue(place_);
    showCycle();
}

void SideBySide::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

// Wide, low charts go one above the other if that shows clearly more of them. Their narration then needs fewer lines.
void SideBySide::arrange() {
    const int line = QFontMetrics(QApplication::font()).lineSpacing();
    const int margins = 2 * qRound(sides_[0].page->document()->documentMargin() + 1);
    const int narrationBeside = (4 * line) + margins, narrationAbove = (2 * line) + margins;
    const QSizeF room = halves_->size();
    const auto shown = [this](double width, double height) {
        const QSizeF each(width, height - sides_[0].title->sizeHint().height());
        return std::min(sides_[0].view->legibleShare(each), sides_[1].view->legibleShare(each));
    };
    const bool above = shown(room.width(), (room.height() / 2) - narrationAbove) >
                       1.1 * shown(room.width() / 2, room.height() - narrationBeside);
    for (const Side& side : sides_) side.page->setFixedHeight(above ? narrationAbove : narrationBeside);
    if (above == (halves_->orientation() == Qt::Vertical)) return;
    halves_->setOrientation(above ? Qt::Vertical : Qt::Horizontal);
    halves_->setSizes({width() + height(), width() + height()});
}

QString SideBySide::tell(Side& side, const Side& other) {
    const Analysis& analysis = *side.scene.analysis;
    const EdgeId edge = side.scene.focus();
    if (!edge)
        return coloured(side.scene.cycle == 0
                            ? "Press → to step both."
                            : "Finished. Click a marked edge to see what saved the other strategy from it.",
                        theme().faint);
    QString text = "<b>" + html(analysis.label(edge, Detail::Short)) + "</b>&nbsp; " +
                   html(analysis.remark(analysis.origin(edge)).reason);
    if (!side.missing.empty() && !side.missing[edge].empty())
        text +=
            "<br>" +
            coloured("<b>Not built by " + qt(other.scene.analysis->options().strategy->id) + ".</b> ", theme().bad) +
            html(side.missing[edge]);
    return text;
}

void SideBySide::showCycle() {
    position_->setText(QString("Cycle %1 of %2").arg(timeline_->value()).arg(timeline_->maximum()));
    for (std::size_t half = 0; half < 2 && sides_[1].figure; ++half) {
        Side& side = sides_[half];
        side.scene.cycle = static_cast<Cycle>(timeline_->value());
        side.scene.relate();
        side.page->show(tell(side, sides_[1 - half]));
        if (side.scene.focus()) side.view->reveal(side.figure->placeOf(side.scene.focus()));
        side.view->viewport()->update();
    }
    // A chart that is finished keeps to the words that the other one is at.
    for (std::size_t half = 0; half < 2 && sides_[1].figure; ++half)
        if (const QScrollBar* lead = sides_[1 - half].view->horizontalScrollBar();
            !sides_[half].scene.focus() && lead->maximum() > 0) {
            QScrollBar* own = sides_[half].view->horizontalScrollBar();
            own->setValue(qRound(1.0 * own->maximum() * lead->value() / lead->maximum()));
        }
}

std::shared_ptr<const Figure> SideBySide::figure() const {
    if (!sides_[1].figure) return nullptr;
    return std::make_shared<PairFigure>(
        std::array<std::shared_ptr<const Figure>, 2>{sides_[0].figure, sides_[1].figure},
        QStringList{sides_[0].title->text(), sides_[1].title->text()});
}

} // namespace chartroom::ui

#include "ui/debugger/cycle_pane.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/debugger/narration.h"

#include <QMouseEvent>
#include <QSlider>
#include <QStyle>

namespace chartroom::ui {
namespace {
/// A press anywhere on it goes to that cycle.
class Timeline : public QSlider {
public:
    Timeline() : QSlider(Qt::Horizontal) {}

protected:
    void mousePressEvent(QMouseEvent* event) override {
        setValue(QStyle::sliderValueFromPosition(0, maximum(), event->pos().x() - 7, width() - 14));
        QSlider::mousePressEvent(event);
    }
};

} // namespace

CyclePane::CyclePane(Session& session)
    : session_(session), timeline_(named(new Timeline, "Timeline")), position_(named(plainLabel(), "Cycle")),
      page_(new Page("Narration")) {
    position_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    stack(this, {row({timeline_, position_}, 6), page_});
    connect(timeline_, &QSlider::valueChanged, this, [this](int cycle) { session_.goTo(static_cast<Cycle>(cycle)); });
    connect(&session, &Session::runChanged, this, [this] { asked_ = {}; });
    connect(&session, &Session::modeChanged, this, [this] {
        right_ = questions_ = 0;
        asked_ = {};
    });
    connect(&session, &Session::answered, this, &CyclePane::mark);
    for (const auto change : {&Session::moved, &Session::displayChanged, &Session::modeChanged, &Session::answered})
        connect(&session, change, this, &CyclePane::refresh);
    for (std::size_t choice = 0; choice < 9; ++choice)
        addAction("Tick", Qt::Key_1 + static_cast<int>(choice), this, [this, choice] { tick(choice); });
}

void CyclePane::tick(std::size_t choice) {
    if (!session_.isAsking() || choice >= choices_.size()) return;
    if (ticked_.erase(choice) == 0) ticked_.insert(choice);
    refresh();
}

void CyclePane::mark() {
    bool perfect = true;
    for (std::size_t index = 0; index < choices_.size(); ++index)
        perfect = perfect && choices_[index].proposed == ticked_.contains(index);
    ++questions_;
    right_ += perfect ? 1 : 0;
}

void CyclePane::refresh() {
    const QSignalBlocker blocker(timeline_);
    timeline_->setRange(0, static_cast<int>(session_.cycles()));
    timeline_->setValue(static_cast<int>(session_.cycle()));
    const QString total = qt(withCommas(std::to_string(session_.cycles())));
    position_->setMinimumWidth(
        position_->fontMetrics().horizontalAdvance("Cycle  of " + QString(2 * total.size(), '0')) + 4);
    position_->setText(QString("Cycle %1 of %2").arg(qt(withCommas(std::to_string(session_.cycle()))), total));
    const Analysis* analysis = session_.analysis();
    if (!analysis) {
        page_->show("");
        return;
    }
    QString hint;
    if (session_.cycle() == 0 && session_.cycles() > 0)
        hint = session_.mode() == Mode::HandsOn ? " Click an agenda item to take it."
                                                : " Press → to step, or Space to play.";
    const Narration narration(session_.scene());
    const bool quizzing = session_.mode() == Mode::Quiz && session_.scene().current();
    if (quizzing) page_->show(narration.headline(Narration::Fold::Nothing) + quiz());
    else tell(narration, hint);
    // No answer of a quiz may hide below the fold.
    page_->setMinimumHeight(quizzing
                                ? std::min(qCeil(page_->document()->size().height()) + 2, window()->height() * 2 / 5)
                                : (9 * fontMetrics().lineSpacing() / 2) + 20);
}

void CyclePane::tell(const Narration& narration, const QString& hint) {
    const Narration::Links links{[this](const QString& markup, EdgeId edge) {
                                     return page_->action(markup, [this, edge] { session_.select(edge); });
                                 },
                                 [this](const QString& markup, int line) {
                                     return page_->action(markup, [this, line] { Q_EMIT session_.lineWanted(line); });
                                 },
                                 [this](const QString& markup) {
                                     return page_->action(markup, [this] {
                                         asked_ = {session_.analysis(), session_.cycle()};
                                         refresh();
                                     });
                                 }};
    if (asked_ == std::pair(session_.analysis(), session_.cycle())) {
        page_->show(narration.headline(Narration::Fold::Nothing, hint) +
                    narration.events(Narration::Fold::Nothing, links));
        return;
    }
    for (const Narration::Fold fold : Narration::folds) {
        const QString markup = narration.headline(fold, hint) + narration.events(fold, links);
        if (fold != Narration::folds.back() && page_->heightFor(markup) > page_->height()) continue;
        page_->show(markup);
        return;
    }
}

void CyclePane::resizeEvent(QResizeEvent* /*event*/) { refresh(); }

QString CyclePane::quiz() {
    if (const auto now = std::pair(session_.analysis(), session_.cycle()); std::exchange(asked_, now) != now) {
        choices_ = quizChoices(*session_.analysis(), session_.cycle());
        ticked_.clear();
    }
    const auto unbroken = [](QString text) { return html(text.replace(' ', u'\u00A0').replace(u'–', u'\u2011')); };
    QString markup;
    if (session_.isAsking()) {
        for (std::size_t index = 0; index < choices_.size(); ++index)
            markup += page_->action(unbroken(QString("%1 %2.  %3")
                                                 .arg(ticked_.contains(index) ? "☑" : "☐", QString::number(index + 1),
                                                      qt(choices_[index].text))),
                                    [this, index] { tick(index); }) +
                      " &nbsp; &nbsp; &nbsp; ";
        return "<p style='margin:0'><b>Which new edges does it propose?</b> Tick none or any, then " +
               page_->action("<b>check (→)</b>", [this] { session_.answer(); }) +
               ".</p><p style='margin-top:5px; line-height:130%'>" + markup + "</p>";
    }
    for (std::size_t index = 0; index < choices_.size(); ++index) {
        const QuizChoice& choice = choices_[index];
        if (!choice.proposed && !ticked_.contains(index)) continue;
        const QString verdict = !choice.proposed          ? coloured("× wrong", theme().bad)
                                : ticked_.contains(index) ? coloured("✓ right", theme().good)
                                                          : coloured("! missed", theme().active);
        markup += narrationRow(verdict, html(choice.text), html(choice.why));
    }
    if (markup.isEmpty()) markup = narrationRow(coloured("✓ right", theme().good), "It proposes nothing new.", "");
    return "<table cellspacing=0 cellpadding=1>" + markup +
           narrationRow("", QString("%1 of %2 cycles right.").arg(right_).arg(questions_), "Press → for the next.") +
           "</table>";
}

} // namespace chartroom::ui

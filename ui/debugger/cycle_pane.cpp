#include "ui/debugger/cycle_pane.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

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

QString tableRow(const QString& mark, const QString& subject, const QString& reason) {
    return QString("<tr><td style='white-space:pre'>%1&nbsp;&nbsp;</td><td>%2&nbsp;&nbsp; %3</td></tr>")
        .arg(mark, subject, coloured(reason, theme().faint));
}

QString markOf(const Event& event) {
    switch (event.kind) {
    case EventKind::Proposed: return coloured("+ proposes", theme().good);
    case EventKind::Packed: return coloured("= packs", theme().inactive);
    case EventKind::Repeated: return coloured("= repeats", theme().inactive);
    case EventKind::Refused: return coloured("× refuses", theme().bad);
    default: return event.reason == Reason::None ? coloured("✓ tries", theme().good) : coloured("× tries", theme().bad);
    }
}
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
    const EdgeId taken = session_.scene().current();
    const QString subject =
        taken ? "<b>" +
                    coloured(html(analysis->reference(taken) + " " + analysis->label(taken, Detail::Short)),
                             theme().current) +
                    "</b>&nbsp;&nbsp; "
              : "";
    QString hint;
    if (session_.cycle() == 0 && session_.cycles() > 0)
        hint = session_.mode() == Mode::HandsOn ? " Click an agenda item to take it."
                                                : " Press → to step, or Space to play.";
    page_->show(QString("<p style='font-size:large; margin-bottom:4px'>%1%2%3</p>")
                    .arg(subject, html(analysis->headline(session_.cycle())), coloured(hint, theme().faint)) +
                (session_.mode() == Mode::Quiz && taken ? quiz() : events()));
    // No answer of a quiz may hide below the fold.
    const int needed = session_.mode() == Mode::Quiz ? qCeil(page_->document()->size().height()) + 2 : 0;
    page_->setMinimumHeight(std::min(needed, window()->height() * 2 / 5));
}

QString CyclePane::events() {
    constexpr std::size_t mostTold = 12;
    const Analysis& analysis = *session_.analysis();
    std::vector<Event> told = analysis.events(session_.cycle());
    std::erase_if(told, [this](const Event& event) {
        return !session_.display().tells(event) ||
               (event.inference == Inference::Reduce && event.kind == EventKind::Proposed);
    });
    if (told.empty())
        return coloured(session_.isAtEnd() ? "Nothing follows from it, and the agenda is empty."
                                           : "Nothing follows from it yet.",
                        theme().faint);
    const std::size_t shown = asked_ == std::pair(&analysis, session_.cycle())
                                  ? std::min<std::size_t>(told.size(), 2000)
                                  : std::min(told.size(), mostTold);
    if (told.size() > shown)
        std::ranges::stable_partition(told, [](const Event& event) { return event.kind == EventKind::Proposed; });
    QString markup = "<table cellspacing=0 cellpadding=1>";
    for (const Event& event : std::span(told).first(shown)) {
        const Remark remark = analysis.remark(event);
        const bool visible = event.edge && analysis.chart().edges[event.edge].kind != EdgeKind::Hidden;
        const int line = remark.places.empty() ? 0 : analysis.source().line(remark.places.back().begin);
        const QString subject =
            html((visible && event.kind == EventKind::Proposed ? analysis.reference(event.edge) + " " : "") +
                 remark.subject + " " +
                 (visible && event.kind != EventKind::Attempted ? analysis.extent(event.edge) : remark.extent()));
        markup += tableRow(markOf(event),
                           page_->action(subject,
                                         [this, visible, edge = event.edge, line] {
                                             if (visible) session_.select(edge);
                                             else Q_EMIT session_.lineWanted(line);
                                         }),
                           html(remark.reason));
    }
    if (told.size() > shown)
        markup += tableRow("",
                           page_->action(QString("and %1 more").arg(told.size() - shown),
                                         [this] {
                                             asked_ = {session_.analysis(), session_.cycle()};
                                             refresh();
                                         }),
                           "");
    return markup + "</table>";
}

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
        markup += tableRow(verdict, html(choice.text), html(choice.why));
    }
    if (markup.isEmpty()) markup = tableRow(coloured("✓ right", theme().good), "It proposes nothing new.", "");
    return "<table cellspacing=0 cellpadding=1>" + markup +
           tableRow("", QString("%1 of %2 cycles right.").arg(right_).arg(questions_), "Press → for the next.") +
           "</table>";
}

} // namespace chartroom::ui

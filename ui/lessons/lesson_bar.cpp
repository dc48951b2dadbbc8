#include "ui/lessons/lesson_bar.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QPlainTextEdit>
#include <QPushButton>

namespace chartroom::ui {

LessonBar::LessonBar(Session& session)
    : session_(session), text_(named(new QLabel, "Lesson text")), remark_(named(new QPlainTextEdit, "Remark")),
      back_(button("Back", [this] { turn(-1); })), next_(button("Continue", [this] { turn(1); })),
      edit_(button("Edit", [this] { edit(); })), remove_(button("Remove step", [this] { removeStep(); })),
      save_(button("Save lesson…", [this] { Q_EMIT saveWanted(); })) {
    named(this, "Lesson")->setProperty("role", "notice");
    setAttribute(Qt::WA_StyledBackground);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    text_->setWordWrap(true);
    text_->setTextFormat(Qt::RichText);
    remark_->setPlaceholderText("What should the class notice here?");
    remark_->setFixedHeight(48);
    remark_->setTabChangesFocus(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 6, 8, 6);
    layout->addWidget(text_, 1);
    layout->addWidget(remark_, 4);
    for (QPushButton* each : {back_, next_, edit_, remove_, save_, button("Leave", [this] { hide(); })}) {
        each->setFocusPolicy(Qt::TabFocus);
        layout->addWidget(each);
    }
    hide();
    connect(remark_, &QPlainTextEdit::textChanged, this, [this] {
        if (!recording_ || !remark_->hasFocus()) return;
        lesson_.steps[step_].text = remark_->toPlainText().toStdString();
        setUnsaved(true);
    });
    connect(&session.document(), &Document::replaced, this, [this] {
        recording_ = unsaved_ = false;
        hide();
    });
}

void LessonBar::start(Lesson lesson) {
    const QString name = lesson.language == Language::Prolog ? "lesson.pl" : "lesson.grammar";
    Contents contents = lesson.grammar.empty() ? Contents::ofSample(qt(lesson.sample))
                                               : Contents{name, {}, lesson.language, {lesson.grammar, {}}};
    for (const auto& [file, text] : lesson.files) {
        contents.with.push_back(file);
        contents.companions[file] = {text, {}};
    }
    session_.document().replace(contents);
    lesson_ = std::move(lesson);
    step_ = 0;
    showStep();
    visit();
}

void LessonBar::resume(Lesson lesson) {
    lesson_ = std::move(lesson);
    step_ = lesson_.steps.size() - 1;
    recording_ = true;
    setUnsaved(true);
    showStep();
    visit();
}

void LessonBar::setUnsaved(bool unsaved) {
    unsaved_ = unsaved;
    Q_EMIT changed();
}

void LessonBar::turn(int steps) {
    const std::size_t target = step_ + static_cast<std::size_t>(steps);
    if (isHidden() || target >= lesson_.steps.size()) return;
    step_ = target;
    showStep();
    visit();
}

void LessonBar::visit() {
    const LessonStep& step = lesson_.steps[step_];
    Request request = session_.request();
    request.sentence = qt(step.sentence);
    request.strategy = &strategy(step.strategy);
    request.agenda = std::ranges::find(agendaOrders, step.agenda, &AgendaOrderInfo::id)->order;
    session_.setRequest(request, step.cycle, step.picks);
    Q_EMIT session_.viewWanted(qt(step.view));
}

void LessonBar::showStep() {
    const QString position = QString("%1 of %2").arg(step_ + 1).arg(lesson_.steps.size());
    text_->setText(recording_ ? "<b>Your lesson</b><br>step " + position
                              : "<b>" + html(lesson_.title) + ", " + position + ".</b> " +
                                    html(qt(lesson_.steps[step_].text).replace('\n', ' ')));
    const QSignalBlocker blocker(remark_);
    remark_->setPlainText(qt(lesson_.steps[step_].text));
    remark_->setVisible(recording_);
    save_->setVisible(recording_);
    edit_->setVisible(!recording_);
    remove_->setVisible(recording_);
    remove_->setEnabled(lesson_.steps.size() > 1);
    back_->setEnabled(step_ > 0);
    next_->setEnabled(step_ + 1 < lesson_.steps.size());
    show();
}

void LessonBar::record(const QString& view) {
    if (!recording_ && isHidden()) lesson_ = {};
    const Request& request = session_.request();
    step_ = lesson_.steps.empty() ? 0 : step_ + 1;
    lesson_.steps.insert(lesson_.steps.begin() + static_cast<std::ptrdiff_t>(step_),
                         {request.sentence.toStdString(),
                          std::string(request.strategy->id),
                          std::string(info(request.agenda).id),
                          view.toStdString(),
                          session_.isAtEnd() ? never : session_.cycle(),
                          {},
                          session_.picks()});
    setUnsaved(true);
    edit();
}

void LessonBar::edit() {
    recording_ = true;
    showStep();
    remark_->setFocus();
}

void LessonBar::removeStep() {
    lesson_.steps.erase(lesson_.steps.begin() + static_cast<std::ptrdiff_t>(step_));
    step_ = std::min(step_, lesson_.steps.size() - 1);
    setUnsaved(true);
    showStep();
    visit();
}

std::optional<Lesson> LessonBar::recorded() const {
    if (!recording_) return std::nullopt;
    Lesson lesson = lesson_;
    lesson.sample.clear();
    const Contents contents = session_.document().contents();
    lesson.grammar = contents.grammar.text;
    lesson.files.clear();
    for (const std::string& name : session_.document().filesInUse())
        if (!name.empty()) lesson.files.emplace_back(name, contents.companions.at(name).text);
    lesson.language = session_.document().language();
    return lesson;
}

} // namespace chartroom::ui

// Plays a lesson, and records a teacher's own.
#pragma once

#include "core/report/lesson.h"
#include "ui/session/session.h"

#include <QWidget>

class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace chartroom::ui {

class LessonBar : public QWidget {
    Q_OBJECT

public:
    explicit LessonBar(Session& session);

    /// Replaces the document by the lesson's grammar.
    void start(Lesson lesson);
    void turn(int steps);
    /// Adds the present moment after the step on show, or else starts a new lesson with it.
    void record(const QString& view);
    /// With the present grammar inside it. Null if nothing has been recorded.
    std::optional<Lesson> recorded() const;
    bool hasUnsavedSteps() const { return unsaved_; }
    void markSaved() { setUnsaved(false); }
    /// Takes up the editing of an unsaved lesson about the present grammar.
    void resume(Lesson lesson);

Q_SIGNALS:
    void saveWanted();
    void changed();

private:
    void setUnsaved(bool unsaved);
    void showStep();
    void visit();
    void edit();
    void removeStep();

    Session& session_;
    Lesson lesson_;
    std::size_t step_ = 0;
    bool recording_ = false, unsaved_ = false;
    QLabel* text_;
    QPlainTextEdit* remark_;
    QPushButton *back_, *next_, *edit_, *remove_, *save_;
};

} // namespace chartroom::ui

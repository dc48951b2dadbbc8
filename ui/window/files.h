// Opening, saving and everything else that could lose the user's text.
#pragma once

#include "ui/common/widgets.h"
#include "ui/document/recovery.h"
#include "ui/window/workbench.h"

class QSettings;

namespace chartroom::ui {

class Files : public QObject {
public:
    /// Without settings, nothing is remembered and no recovery copy is kept.
    Files(Session& session, Workbench& bench, QSettings* settings);

    /// Asks about unsaved edits. False if the user wants to keep working on them.
    bool mayDiscard();
    void create(const Contents& contents);
    /// A grammar, a program, a lesson, or a suite for the present grammar.
    void open(const QString& path, const QStringList& others = {});
    /// Grammar files that belong together, and perhaps suites.
    void openTogether(QStringList paths);
    void openSample(const QString& name);
    void openLesson(std::string_view text);
    void askAndOpen();
    bool save();
    bool saveAs();
    bool saveLesson();
    void askAndCompare();
    /// Brings back what a crash left unsaved: of this file, or without one, of any.
    bool recover(const QString& path = {});
    QStringList recent() const;

    /// Runs work that may throw, and tells of a failure in the notice strip.
    bool attempt(const QString& what, const std::function<void()>& work);

private:
    bool isSettled(bool unsaved, const QString& what, bool (Files::*keep)());
    bool mayDiscardText();
    bool saveTo(const QString& path, Overwrite overwrite = Overwrite::OnlyOurOwn);
    bool askAndSave(const QString& suggestedName);
    Notice::Choice reloadChoice();
    void remember(const QString& path);
    void noticeDiskChange();
    QString folder() const;

    Session& session_;
    Document& document_;
    Workbench& bench_;
    QSettings* settings_;
    std::unique_ptr<Recovery> recovery_;
};

} // namespace chartroom::ui

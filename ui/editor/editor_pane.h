// The editor with what works on it: find and replace, navigation, renaming, and the list of problems.
#pragma once

#include "ui/editor/editor.h"

class QLabel;
class QLineEdit;

namespace chartroom::ui {

class Page;

class EditorPane : public QWidget {
    Q_OBJECT

public:
    explicit EditorPane(Session& session);

    Editor& editor() const { return *editor_; }
    void showFind();
    void find(bool forwards);
    /// To the next rule for the category at the cursor, or to its next use.
    void goToNext(bool defining);
    void showRename();
    void applyQuickFix();
    void goToNextProblem();

Q_SIGNALS:
    void told(const QString& message);

protected:
    void changeEvent(QEvent* event) override;

private:
    std::string nameAtCursor();
    void replace();
    void replaceAll();
    void rename();
    void closeBars();
    void listProblems();
    void tellReading();

    Document& document_;
    Editor* editor_;
    QLineEdit *sought_, *replacement_, *newName_;
    QLabel *oldName_, *title_, *reading_;
    QWidget *findBar_, *renameBar_;
    Page* problems_;
};

} // namespace chartroom::ui

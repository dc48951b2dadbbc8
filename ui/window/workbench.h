// The panes, put together.
#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QSplitter;
class QTabWidget;

namespace chartroom::ui {

class ChartPane;
class ComparePane;
class EditorPane;
class FailurePane;
class LessonBar;
class Notice;
class OrderPane;
class Pane;
class SideBySide;
class SuitePane;
class TreesPane;

struct ViewInfo {
    const char* id;
    const char* name;
};

/// As the command line and lessons name them. The first three are the Chart tab's drawings.
inline constexpr std::array<ViewInfo, 8> views{{{"chart", "Chart"},
                                                {"matrix", "Span matrix"},
                                                {"sets", "State sets"},
                                                {"trees", "Trees"},
                                                {"order", "Order"},
                                                {"compare", "Compare"},
                                                {"side", "Side by side"},
                                                {"suite", "Suite"}}};

class Workbench : public QWidget {
public:
    explicit Workbench(Session& session);

    /// False for an unknown id.
    bool showView(const QString& id);
    QString viewId() const;
    Pane& pane() const;
    /// Leaves out the inspector.
    void setPresenting(bool presenting);
    void showEditor(bool shown);
    /// After a change of theme.
    void redraw();

    Notice* const notice;
    LessonBar* const lesson;
    EditorPane* const editor;
    FailurePane* const failure;
    ChartPane* const chart;
    TreesPane* const trees;
    OrderPane* const order;
    ComparePane* const compare;
    SideBySide* const sideBySide;
    SuitePane* const suite;
    /// Until the user drags its edge, the editor is as wide as its rules need.
    bool editorWidthChosen = false;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();
    void fitEditor();

    Session& session_;
    QTabWidget* tabs_;
    QWidget* inspector_;
    QSplitter* columns_ = nullptr;
    bool presenting_ = false, unfolded_ = false;
};

} // namespace chartroom::ui

// Decides between a key's meaning in the window and in the widget that has the focus.
#pragma once

#include <QObject>

namespace chartroom::ui {

/// These act on the widget that has the focus. A page with no selection is copied whole, a figure as a picture, and a
/// table as text.
void copyFromFocus();
void cutFromFocus();
void pasteIntoFocus();

/// On X11 a text field takes Ctrl+D, Ctrl+E and Ctrl+K for editing, and a list of sentences takes PgDown. This gives
/// the window's own commands those keys back.
class ShortcutGuard : public QObject {
public:
    explicit ShortcutGuard(QWidget* window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace chartroom::ui

// The timeline, and the present cycle in words. In a quiz it asks before it tells.
#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QLabel;
class QSlider;

namespace chartroom::ui {

class Narration;
class Page;

class CyclePane : public QWidget {
public:
    explicit CyclePane(Session& session);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();
    void tell(const Narration& narration, const QString& hint);
    QString quiz();
    QString glossed(const QString& markup, const QColor& colour);

    Session& session_;
    QSlider* timeline_;
    QLabel* position_;
    Page* page_;
    std::pair<const Analysis*, Cycle> unfolded_;
};

} // namespace chartroom::ui

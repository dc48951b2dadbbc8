// The timeline, and the present cycle in words. In a quiz it asks before it tells.
#pragma once

#include "ui/session/session.h"

#include <QWidget>

#include <set>

class QLabel;
class QSlider;

namespace chartroom::ui {

class Narration;
class Page;

class CyclePane : public QWidget {
public:
    explicit CyclePane(Session& session);
    /// Ticks or unticks a choice of the quiz.
    void tick(std::size_t choice);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();
    void mark();
    void tell(const Narration& narration, const QString& hint);
    QString quiz();

    Session& session_;
    QSlider* timeline_;
    QLabel* position_;
    Page* page_;
    std::pair<const Analysis*, Cycle> asked_;
    std::vector<QuizChoice> choices_;
    std::set<std::size_t> ticked_;
    int right_ = 0, questions_ = 0;
};

} // namespace chartroom::ui

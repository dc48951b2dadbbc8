// Pages through the readings, one or two at a time.
#pragma once

#include "ui/common/pane.h"
#include "ui/figure/figure_view.h"
#include "ui/session/session.h"
#include "ui/trees/tree_figure.h"

class QLabel;
class QLineEdit;
class QToolButton;

namespace chartroom::ui {

class TreesPane : public Pane {
public:
    explicit TreesPane(Session& session);

    FigureView* view() const override { return view_; }
    std::shared_ptr<const Figure> figure() const override { return view_->figure(); }
    const TreeFigure* treeFigure() const { return figure_.get(); }
    void turn(int pages);
    void setPaired(bool paired);
    /// Shows a tree of another analysis, such as a repair's, until the run changes.
    void showReading(const std::shared_ptr<const Analysis>& analysis, std::size_t index);

private:
    void refresh() override;
    void restart(std::shared_ptr<const Analysis> analysis);

    Session& session_;
    std::shared_ptr<const Analysis> analysis_;
    std::shared_ptr<TreeFigure> figure_;
    Count index_, other_ = 1;
    FigureView* view_;
    QLineEdit *number_, *otherNumber_;
    QLabel* total_;
    QToolButton *previous_, *next_, *paired_, *folded_;
};

} // namespace chartroom::ui

// Lies over a pane while a long parse is running, so that the run before is not taken for it. It shows the best tree,
// which is often known long before the chart.
#pragma once

#include "ui/session/session.h"
#include "ui/trees/tree_view.h"

namespace chartroom::ui {

/// The answer must have a tree.
TreeState bestTreeOf(const Answer& answer);

class BestTreeCover : public QWidget {
public:
    BestTreeCover(Session& session, QWidget& covered);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();

    Session& session_;
    std::shared_ptr<const Atoms> atoms_; // of the tree on show
    TreeView* view_;
};

} // namespace chartroom::ui

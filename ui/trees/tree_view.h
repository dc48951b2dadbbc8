// Shows trees, and keeps what the user has folded and unfolded in them.
#pragma once

#include "core/teaching/screen.h"
#include "ui/figure/figure_view.h"
#include "ui/trees/tree_figure.h"

namespace chartroom::ui {

class TreeView : public FigureView {
public:
    using FigureView::FigureView;

    /// The atoms must live until the next figure or message.
    void setTrees(std::vector<TreeState> states, const Atoms& atoms, EdgeId lit = {});
    /// What is folded and unfolded.
    void save(Screen& screen) const;
    void restore(const Screen& screen);
    void light(EdgeId edge);
    /// Null while a message is shown.
    const TreeFigure* trees() const { return static_cast<const TreeFigure*>(figure().get()); }

    /// With null for a click beside all nodes.
    std::function<void(const TreeNode*)> nodeClicked;

private:
    std::vector<TreeState> states_;
    EdgeId lit_;
};

} // namespace chartroom::ui

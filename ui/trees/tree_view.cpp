#include "ui/trees/tree_view.h"

namespace chartroom::ui {

void TreeView::setTrees(std::vector<TreeState> states, const Atoms& atoms, EdgeId lit) {
    states_ = std::move(states);
    lit_ = lit;
    clicked = [this](QPointF point) {
        if (trees()->toggleAt(point, states_)) layOut();
        else if (nodeClicked) nodeClicked(trees()->nodeAt(point));
    };
    setFigure([this, &atoms](const Room& room) { return std::make_shared<TreeFigure>(states_, atoms, lit_, room); });
}

void TreeView::light(EdgeId edge) {
    if (std::exchange(lit_, edge) != edge) layOut();
}

} // namespace chartroom::ui

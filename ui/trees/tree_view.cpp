#include "ui/trees/tree_view.h"
#include "ui/common/text.h"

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

// "1 4 short" is about the fourth node of the first tree, counting as its brackets open.
void TreeView::save(Screen& screen) const {
    for (std::size_t tree = 0; trees() && tree < states_.size(); ++tree) {
        const TreeState& state = states_[tree];
        std::size_t number = 0;
        const auto note = [&](const QString& what) {
            screen.add("node", QString("%1 %2 %3").arg(tree + 1).arg(number).arg(what).toStdString());
        };
        state.tree->walk(
            [&](TreeNodeId node, std::size_t) {
                ++number;
                if (std::ranges::count(state.wishes.focus, node) > 0) note("open");
                if (state.wishes.forms.contains(node))
                    note(state.wishes.forms.at(node) < NodeForm::Narrow ? "short" : "whole");
                if (state.foldedPaths.contains(node))
                    for (const QString& path : state.foldedPaths.at(node)) note("fold " + path);
            },
            [](TreeNodeId) {});
    }
}

void TreeView::restore(const Screen& screen) {
    for (const std::string& line : screen.all("node")) {
        const QStringList parts = qt(line).split(' ');
        const std::size_t tree = parts[0].toULong() - 1;
        if (!trees() || tree >= states_.size()) continue;
        TreeState& state = states_[tree];
        std::size_t number = 0;
        state.tree->walk(
            [&](TreeNodeId node, std::size_t) {
                if (++number != parts.value(1).toULong()) return;
                if (parts.value(2) == "open") state.wishes.focus.push_back(node);
                else if (parts.value(2) == "fold") state.foldedPaths[node].insert(parts.mid(3).join(' '));
                else state.wishes.forms[node] = parts.value(2) == "short" ? NodeForm::Short : NodeForm::Narrow;
            },
            [](TreeNodeId) {});
    }
    layOut();
}

void TreeView::light(EdgeId edge) {
    if (std::exchange(lit_, edge) != edge) layOut();
}

} // namespace chartroom::ui

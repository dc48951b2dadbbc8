#include "ui/session/scene.h"

#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {

void Scene::relate() {
    constexpr std::size_t mostLit = 2000;
    parents.clear();
    subtree.clear();
    if (!focus()) return;
    const Event origin = analysis->origin(focus());
    parents = analysis->parents({origin.rest, origin.daughter, origin.via});
    if (selected) subtree.push_back(selected);
    for (std::size_t next = 0; next < subtree.size() && subtree.size() < mostLit; ++next)
        for (const EdgeId parent : analysis->parents(analysis->chart().firstDerivation(subtree[next])))
            subtree.push_back(parent);
    std::ranges::sort(subtree);
}

Emphasis Scene::emphasis(EdgeId edge) const {
    if (edge == selected) return Emphasis::Selected;
    if (edge == current() && !selected) return Emphasis::Current;
    if (std::ranges::count(parents, edge) > 0 && phase > 0.15) return Emphasis::Parent;
    if (std::ranges::binary_search(subtree, edge)) return Emphasis::Subtree;
    return dimUnused && !analysis->isUsed(edge) ? Emphasis::Dimmed : Emphasis::Plain;
}

QColor Scene::colour(EdgeId edge) const {
    const QColor own = analysis->chart().edges[edge].isInactive() ? theme().inactive : theme().active;
    switch (emphasis(edge)) {
    case Emphasis::Dimmed: return tint(theme().faint, 0.35);
    case Emphasis::Plain: return own;
    case Emphasis::Subtree:
    case Emphasis::Parent: return theme().good;
    default: return theme().current;
    }
}

std::vector<EdgeId> shownEdges(const Analysis& analysis, const EdgeFilter& filter) {
    std::vector<EdgeId> edges;
    for (const EdgeId given : IdRange<EdgeId>(analysis.chart().given)) edges.push_back(given);
    edges.insert(edges.end(), analysis.chart().order.begin(), analysis.chart().order.end());
    if (filter != EdgeFilter()) std::erase_if(edges, [&](EdgeId edge) { return !filter.admits(analysis, edge); });
    return edges;
}

} // namespace chartroom::ui

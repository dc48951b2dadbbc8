// A moment of a run, as the figures draw it.
#pragma once

#include "core/analysis/stepping.h"

#include <QColor>

namespace chartroom::ui {

/// What an edge is to the moment, the strongest last.
enum class Emphasis : std::uint8_t { Dimmed, Plain, Subtree, Parent, Current, Selected };

struct Scene {
    std::shared_ptr<const Analysis> analysis;
    Cycle cycle = 0;
    EdgeId selected;
    double phase = 1; ///< of the animation into this cycle
    bool dimUnused = false;
    std::vector<Span> marked;    ///< by the user, or by an explanation
    std::vector<EdgeId> parents; ///< of the focus
    std::vector<EdgeId> subtree; ///< of the selection, sorted

    EdgeId current() const { return analysis ? analysis->chart().takenIn(cycle) : EdgeId(); }
    EdgeId focus() const { return selected ? selected : current(); }
    bool inChart(EdgeId edge) const { return analysis->chart().edges[edge].taken <= cycle; }
    /// How far the animation is through its part between two phases, from 0 to 1.
    double progress(double begin, double end) const { return std::clamp((phase - begin) / (end - begin), 0.0, 1.0); }
    /// Call after changing the cycle or the selection.
    void relate();
    Emphasis emphasis(EdgeId edge) const;
    QColor colour(EdgeId edge) const;
};

/// The edges that the chart ever shows and the filter admits, in the order in which they enter.
std::vector<EdgeId> shownEdges(const Analysis& analysis, const EdgeFilter& filter);

} // namespace chartroom::ui

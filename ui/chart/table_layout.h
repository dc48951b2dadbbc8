// The folding that the matrix and the state sets share: which rows or columns are open, and what a cell lists.
#pragma once

#include "ui/chart/arc_layout.h"

#include <cstdint>
#include <functional>

namespace chartroom::ui {

/// The rows, or the columns, of a table. Those that are not open are thin, and show no text.
struct Tracks {
    std::vector<double> sizes;
    std::vector<std::uint8_t> open; ///< not packed into bits: a step reads it for every edge of the chart

    double total() const;
    bool allOpen() const;
    /// Where each track starts, and then where the last ends.
    std::vector<double> starts(double first) const;
};

/// Opens tracks outwards from the focus while they fit. The first `forced` of the focus are open in any case.
Tracks openTracks(Vertex count, std::span<const Vertex> focus, std::size_t forced, double room,
                  const std::function<double(Vertex)>& need);

/// Hands out what is spare, a step at a time and in turns, to the open tracks that are smaller than they wish.
void growTracks(Tracks& tracks, std::span<const double> wished, std::span<const Vertex> focus, double room,
                double step);

struct CellEntry {
    double width = 0;
    Want want = Want::Rest;
    std::size_t lines = 1;
};

struct CellPlan {
    std::vector<QRectF> boxes; ///< by entry, from the cell's corner; null for one that is folded
    QRectF chip;               ///< null if none is
    std::size_t lines = 0;
};

/// Flows the entries, in their order, into centred lines. Where `lines` do not hold them all, the least wanted fold,
/// but never the focus.
CellPlan planCell(std::span<const CellEntry> entries, double width, std::size_t lines);
inline constexpr double cellLine = labelHeight + 1, chipWidth = 34;

} // namespace chartroom::ui

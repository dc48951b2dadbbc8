// The state sets as columns, on a second band if one is too short. Sets far from the focus close, and a run of closed
// ones is one narrow column.
#pragma once

#include "ui/chart/arc_layout.h"

#include <functional>

namespace chartroom::ui {

inline constexpr double setHeading = 30, setRow = labelHeight + 1;

struct SetShape {
    double width = 0;
    std::size_t rows = 0;
    std::size_t focusRows = 0;
};

struct SetColumn {
    Span sets; ///< the first and the last; an open column has one
    bool open = true;
    QRectF box{};         ///< with its heading
    std::size_t rows = 0; ///< that it has room for
};

std::vector<SetColumn> planSets(Vertex count, const std::function<SetShape(Vertex)>& shape,
                                std::span<const Vertex> focus, QSizeF room);

/// Which of a set's rows to list in `room` rows, one of which counts the others: the most wanted, then the latest.
std::vector<bool> listedRows(std::span<const Want> rows, std::size_t room);

} // namespace chartroom::ui

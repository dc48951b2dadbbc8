#include "ui/chart/sets_layout.h"

#include "ui/chart/word_axis.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace chartroom::ui {
namespace {
constexpr double setGutter = 12, setsRim = 8, closedWidth = 76, bandGap = 8, lowestBand = 170;

using Band = std::vector<SetColumn>;

std::vector<Band> flowSets(Vertex count, const std::map<Vertex, SetShape>& open, double width) {
    std::vector<Band> bands;
    const auto add = [&](Span sets, bool isOpen, double own) {
        const double left = bands.empty() ? HUGE_VAL : bands.back().back().box.right() + setGutter;
        const bool wraps = bands.empty() || left + own + setsRim > width;
        if (wraps) bands.emplace_back();
        bands.back().push_back({sets, isOpen, {wraps ? setsRim : left, 0, own, 0}});
    };
    Vertex next = 0;
    for (const auto& [set, shape] : open) {
        if (next < set) add({next, set - 1}, false, closedWidth);
        add({set, set}, true, shape.width);
        next = set + 1;
    }
    if (next < count) add({next, count - 1}, false, closedWidth);
    return bands;
}
} // namespace

std::vector<SetColumn> planSets(Vertex count, const std::function<SetShape(Vertex)>& shape,
                                std::span<const Vertex> focus, QSizeF room) {
    const std::size_t mostBands = room.height() >= 2 * lowestBand ? 2 : 1;
    std::map<Vertex, SetShape> open;
    outwardsFrom(focus, count, [&](Vertex set) {
        const SetShape own = open[set] = shape(set);
        if (std::isinf(room.width()) || own.focusRows > 0 || flowSets(count, open, room.width()).size() <= mostBands)
            return true;
        open.erase(set);
        return std::ranges::count(focus, set) > 0;
    });
    std::vector<Band> bands = flowSets(count, open, room.width());

    std::vector<std::size_t> rows(bands.size(), 1), wished = rows;
    double spare = room.height() + bandGap;
    for (std::size_t band = 0; band < bands.size(); ++band) {
        for (const SetColumn& column : bands[band]) {
            const SetShape own = column.open ? open[column.sets.from] : SetShape();
            rows[band] = std::max(rows[band], std::min(own.rows, own.focusRows + 1));
            wished[band] = std::max(wished[band], own.rows);
        }
        spare -= setHeading + bandGap + (static_cast<double>(rows[band]) * setRow);
    }
    for (bool grown = true; std::exchange(grown, false);)
        for (std::size_t band = 0; band < bands.size(); ++band) {
            if (rows[band] >= wished[band] || spare < setRow) continue;
            ++rows[band];
            spare -= setRow;
            grown = true;
        }

    std::vector<SetColumn> columns;
    double top = 0;
    for (std::size_t band = 0; band < bands.size(); ++band) {
        const double height = setHeading + (static_cast<double>(rows[band]) * setRow);
        for (SetColumn& column : bands[band]) {
            column.box = {column.box.left(), top, column.box.width(), height};
            column.rows = rows[band];
            columns.push_back(column);
        }
        top += height + bandGap;
    }
    return columns;
}

std::vector<bool> listedRows(std::span<const Want> rows, std::size_t room) {
    std::vector<bool> listed(rows.size(), rows.size() <= room);
    if (rows.size() <= room) return listed;
    std::size_t left = room - 1;
    for (const Want want : {Want::Focus, Want::Proposed, Want::Cited, Want::Rest})
        for (std::size_t index = rows.size(); index-- > 0 && left > 0;) {
            if (rows[index] != want) continue;
            listed[index] = true;
            --left;
        }
    return listed;
}

} // namespace chartroom::ui

#include "ui/chart/table_layout.h"

#include "ui/chart/word_axis.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace chartroom::ui {
namespace {
constexpr double thinRun = 16, widestThin = 9, entryGap = 2;

std::size_t thinRuns(std::span<const std::uint8_t> open) {
    std::size_t runs = 0;
    for (std::size_t at = 0; at < open.size(); ++at) runs += !open[at] && (at == 0 || open[at - 1]) ? 1 : 0;
    return runs;
}

CellPlan flowCell(std::span<const CellEntry> entries, const std::vector<bool>& kept, double width) {
    CellPlan plan{std::vector<QRectF>(entries.size()), {}};
    std::vector<QRectF*> line;
    std::size_t tallest = 1;
    const auto endLine = [&] {
        const double shift = (width - line.back()->right()) / 2;
        for (QRectF* box : std::exchange(line, {})) box->translate(shift, 0);
        plan.lines += std::exchange(tallest, 1);
    };
    const auto add = [&](QRectF& box, double own, std::size_t lines) {
        if (!line.empty() && line.back()->right() + entryGap + own > width) endLine();
        box = {line.empty() ? 0 : line.back()->right() + entryGap, static_cast<double>(plan.lines) * cellLine, own,
               labelHeight + (static_cast<double>(lines - 1) * cellLine)};
        tallest = std::max(tallest, lines);
        line.push_back(&box);
    };
    for (std::size_t index = 0; index < entries.size(); ++index)
        if (kept[index]) add(plan.boxes[index], entries[index].width, entries[index].lines);
    if (std::ranges::count(kept, false) > 0) add(plan.chip, chipWidth, 1);
    if (!line.empty()) endLine();
    return plan;
}
} // namespace

double Tracks::total() const { return std::accumulate(sizes.begin(), sizes.end(), 0.0); }
bool Tracks::allOpen() const { return std::ranges::count(open, false) == 0; }

std::vector<double> Tracks::starts(double first) const {
    std::vector<double> all{first};
    for (const double size : sizes) all.push_back(all.back() + size);
    return all;
}

Tracks openTracks(Vertex count, std::span<const Vertex> focus, std::size_t forced, double room,
                  const std::function<double(Vertex)>& need) {
    Tracks tracks{std::vector<double>(count), std::vector<std::uint8_t>(count)};
    double used = 0;
    outwardsFrom(focus, count, [&](Vertex at) {
        tracks.open[at] = true;
        const double own = need(at), thin = std::isinf(room) ? 0 : static_cast<double>(thinRuns(tracks.open)) * thinRun;
        const auto rank = static_cast<std::size_t>(std::ranges::find(focus, at) - focus.begin());
        tracks.open[at] = used + own + thin <= room || rank < std::min(forced, focus.size());
        if (tracks.open[at]) used += tracks.sizes[at] = own;
        return tracks.open[at] || rank < focus.size();
    });
    // Each run of thin tracks gets a little, and then they share what is left.
    const auto thin = static_cast<double>(std::ranges::count(tracks.open, false));
    const double each = std::clamp(
        (room - used - (static_cast<double>(thinRuns(tracks.open)) * thinRun)) / std::max(thin, 1.0), 0.0, widestThin);
    for (Vertex from = 0, to = 0; from < count; from = std::max(to, from + 1)) {
        for (to = from; to < count && !tracks.open[to];) ++to;
        for (Vertex at = from; at < to; ++at) tracks.sizes[at] = each + (thinRun / (to - from));
    }
    return tracks;
}

void growTracks(Tracks& tracks, std::span<const double> wished, std::span<const Vertex> focus, double room,
                double step) {
    std::vector<Vertex> turns;
    const auto opened = static_cast<std::size_t>(std::ranges::count(tracks.open, true));
    outwardsFrom(focus, static_cast<Vertex>(tracks.open.size()), [&](Vertex at) {
        if (tracks.open[at]) turns.push_back(at);
        return turns.size() < opened;
    });
    double spare = room - tracks.total();
    for (bool grown = true; std::exchange(grown, false);)
        for (const Vertex at : turns) {
            if (tracks.sizes[at] + 0.01 >= wished[at] || spare < step) continue;
            tracks.sizes[at] += step;
            spare -= step;
            grown = true;
        }
}

CellPlan planCell(std::span<const CellEntry> entries, double width, std::size_t lines) {
    std::vector<bool> kept(entries.size(), true);
    const auto tooWide = [width](const CellEntry& entry) { return entry.width > width + 0.01; };
    if (CellPlan whole = flowCell(entries, kept, width); whole.lines <= lines && std::ranges::none_of(entries, tooWide))
        return whole;
    for (std::size_t index = 0; index < entries.size(); ++index) kept[index] = entries[index].want == Want::Focus;
    for (const Want want : {Want::Proposed, Want::Cited, Want::Rest})
        for (std::size_t index = 0; index < entries.size(); ++index) {
            if (entries[index].want != want || tooWide(entries[index])) continue;
            kept[index] = true;
            kept[index] = flowCell(entries, kept, width).lines <= lines;
        }
    return flowCell(entries, kept, width);
}

} // namespace chartroom::ui

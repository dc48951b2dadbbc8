#include "ui/chart/word_axis.h"

#include <algorithm>
#include <numeric>

namespace chartroom::ui {
namespace {
constexpr double axisMargin = 10, foldedRun = 24, comfortableGap = 170;

double total(std::span<const double> gaps) { return std::accumulate(gaps.begin(), gaps.end(), 0.0); }

double halfOf(const WordAxis& axis, Vertex vertex) {
    return axis.numbered[vertex] ? WordAxis::vertexRadius + (vertex > 99 ? 8 : 3) : 5;
}

// The narrowest gaps that hold what is shown, and then the right margin. A run of folded words shares one gap.
std::vector<double> tightGaps(const WordAxis& axis, const WordAxisRequest& request) {
    std::vector<double> gaps(request.words + 1, halfOf(axis, request.words));
    for (Vertex from = 0, to = 0; from < request.words; from = to) {
        for (to = from + 1; !axis.shown[from] && to < request.words && !axis.shown[to] && !axis.numbered[to];) ++to;
        const double inner = axis.shown[from] ? request.wordWidth(from) : foldedRun;
        std::fill(gaps.begin() + from, gaps.begin() + to,
                  (inner + halfOf(axis, from) + halfOf(axis, to)) / (to - from));
    }
    return gaps;
}

void foldWords(WordAxis& axis, const WordAxisRequest& request, double room) {
    const auto fits = [&] { return total(tightGaps(axis, request)) <= room; };
    const auto turnOn = [&](std::vector<bool>& flags, Vertex at) {
        if (flags[at]) return true;
        flags[at] = true;
        return static_cast<bool>(flags[at] = fits());
    };
    axis.crowded = true;
    axis.shown.assign(request.words, false);
    axis.numbered.assign(request.words + 1, false);
    std::vector<Vertex> words;
    for (const Vertex vertex : request.focus) {
        turnOn(axis.numbered, vertex);
        words.push_back(std::min(vertex, request.words - 1));
    }
    outwardsFrom(words, request.words, [&](Vertex word) { return turnOn(axis.shown, word); });
    if (std::ranges::count(axis.shown, false) == 0)
        outwardsFrom(request.focus, request.words + 1, [&](Vertex vertex) { return turnOn(axis.numbered, vertex); });
}

// Shorter wishes come first, as they widen the longer ones' spans too.
std::vector<double> wishedGaps(std::vector<double> gaps, std::vector<WidthWish> wishes, Urgency urgency) {
    std::erase_if(wishes, [urgency](const WidthWish& wish) { return wish.urgency != urgency; });
    std::ranges::stable_sort(wishes, {}, [](const WidthWish& wish) { return wish.gaps.length(); });
    for (const WidthWish& wish : wishes) {
        const auto part = std::span(gaps).subspan(wish.gaps.from, wish.gaps.length());
        const double lacking = std::max(0.0, wish.width - total(part));
        for (double& gap : part) gap += lacking / wish.gaps.length();
    }
    return gaps;
}

// Like water, spare room fills the narrowest gaps first. So a vertex stays put until a label needs it to move.
void level(std::span<double> gaps, double spare) {
    double low = 0, high = comfortableGap;
    for (int round = 0; round < 24; ++round) {
        const double middle = (low + high) / 2;
        double poured = 0;
        for (const double gap : gaps) poured += std::max(0.0, middle - gap);
        (poured > spare ? high : low) = middle;
    }
    for (double& gap : gaps) gap = std::max(gap, low);
}
} // namespace

void outwardsFrom(std::span<const Vertex> anchors, Vertex size, const std::function<bool(Vertex)>& visit) {
    constexpr std::array<Vertex, 1> start{0};
    std::vector<bool> seen(size);
    for (Vertex distance = 0, left = size; left > 0; ++distance)
        for (const Vertex anchor : anchors.empty() ? std::span<const Vertex>(start) : anchors)
            for (const Vertex place : {anchor - distance, anchor + distance}) { // below 0 wraps round, past `size`
                if (place >= size || seen[place]) continue;
                if (!visit(place)) return;
                seen[place] = true;
                --left;
            }
}

WordAxis spreadWords(const WordAxisRequest& request) {
    constexpr double narrowestWord = 12;
    WordAxis axis{{}, std::vector<bool>(request.words, true), std::vector<bool>(request.words + 1, true)};
    const double start = axisMargin + WordAxis::vertexRadius, room = request.room - start - axisMargin;
    if (request.folds && request.words > 0 &&
        (request.words * narrowestWord > room || total(tightGaps(axis, request)) > room))
        foldWords(axis, request, room);
    std::vector<double> gaps = tightGaps(axis, request);
    for (const Urgency urgency : {Urgency::Focus, Urgency::Label, Urgency::Spare}) {
        if (axis.crowded) break;
        const std::vector<double> wished = wishedGaps(gaps, request.wishes, urgency);
        const double before = total(gaps), more = total(wished) - before;
        const bool whole = !request.folds || before + more <= room + 0.001;
        const double share = whole || more == 0 ? 1 : std::max(0.0, room - before) / more;
        for (std::size_t at = 0; at < gaps.size(); ++at) gaps[at] += share * (wished[at] - gaps[at]);
        if (!whole) break;
        axis.granted = urgency != Urgency::Focus;
    }
    level(std::span(gaps).first(request.words), room - total(gaps));
    axis.width = std::max(request.room, start + total(gaps) + axisMargin - 0.001);
    axis.xs = {start + (std::max(0.0, room - total(gaps)) / 2)};
    for (Vertex at = 0; at < request.words; ++at) axis.xs.push_back(axis.xs.back() + gaps[at]);
    return axis;
}

} // namespace chartroom::ui

// Where the vertices stand. Spare room spreads the words out. Where there is too little, words far from the focus move
// closer: first their vertices lose their numbers, and then they fold away themselves.
#pragma once

#include "core/chart/chart.h"

#include <functional>

namespace chartroom::ui {

/// Calls `visit` with the places below `size` in the order of their distance from the nearest anchor, each once, until
/// it answers false.
void outwardsFrom(std::span<const Vertex> anchors, Vertex size, const std::function<bool(Vertex)>& visit);

enum class Urgency : std::uint8_t { Focus, Label, Spare };

/// That the gaps of a span add up to a width. The gap after the last vertex is the right margin.
struct WidthWish {
    Span gaps;
    double width = 0;
    Urgency urgency = Urgency::Label;
};

struct WordAxis {
    static constexpr double vertexRadius = 11;
    std::vector<double> xs;     ///< of each vertex, from 0
    std::vector<bool> shown;    ///< each word
    std::vector<bool> numbered; ///< each vertex
    double width = 0;           ///< more than the room only if it may not fold, or for a word that is wider
    bool crowded = false;       ///< some vertex has no number
    bool granted = false;       ///< every wish but those for spare room
};

struct WordAxisRequest {
    Vertex words = 0;
    std::function<double(Vertex)> wordWidth;
    std::vector<Vertex> focus; ///< vertices, the most important first
    std::vector<WidthWish> wishes;
    double room = 0;
    bool folds = true;
};

WordAxis spreadWords(const WordAxisRequest& request);

} // namespace chartroom::ui

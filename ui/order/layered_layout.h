// Places boxes that are joined by arcs in layers, earlier ones first (Sugiyama's method). An arc that skips layers gets
// a lane of its own in each, so it never runs through a box. A graph that is too wide turns at the edge and comes back,
// a layer that is too tall spills into the next, and unconnected parts are packed side by side.
#pragma once

#include "core/base/id.h"

#include <QPainterPath>

#include <vector>

namespace chartroom::ui {

using BoxId = Id<struct BoxTag>;

struct BoxArc {
    BoxId from, to; ///< two different boxes
    /// Where it leaves and arrives, from the box's middle downwards.
    double fromPort = 0, toPort = 0;
};

struct LayeredLayout {
    IdVector<BoxId, QRectF> boxes;
    std::vector<QPainterPath> paths; ///< of the arcs, in their order
    QSizeF size;
};

/// Larger than the room only if no way to fit it was found.
LayeredLayout layOutInLayers(const IdVector<BoxId, QSizeF>& boxes, const std::vector<BoxArc>& arcs, QSizeF room);

} // namespace chartroom::ui

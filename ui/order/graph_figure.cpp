#include "ui/order/graph_figure.h"

#include "ui/common/theme.h"

#include <QFontMetricsF>

#include <algorithm>
#include <ranges>

namespace chartroom::ui {

namespace {
constexpr double graphMargin = 12, rowHeight = 26, laneWidth = 9, keyLength = 26, keyLine = 22;

void drawArrowhead(QPainter& painter, QPointF tip, double degrees, const QColor& colour) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(
        QTransform().translate(tip.x(), tip.y()).rotate(-degrees).map(QPolygonF({{1, 0}, {-9, -4.3}, {-9, 4.3}})));
}

void drawLink(QPainter& painter, const QPainterPath& path, const OrderLink& link) {
    painter.strokePath(path, link.pen());
    if (link.kind == OrderLink::Kind::Subsumption) return;
    const QPointF tip = path.pointAtPercent(1);
    drawArrowhead(painter, tip, QLineF(path.pointAtPercent(path.percentAtLength(path.length() - 8)), tip).angle(),
                  link.colour());
}

QString keyText(const OrderLink& link) {
    constexpr std::array<const char*, 8> kinds{"stated",  "redundant", "in a loop", "in a conflict",
                                               "implied", "gained",    "lost",      "chains by subsumption"};
    constexpr std::array<const char*, 5> lights{"", "chosen", "chosen", "must precede it", "must follow it"};
    return link.colour() == colourOf(link.light) && link.light != OrderLink::Light::None
               ? lights.at(static_cast<std::size_t>(link.light))
               : kinds.at(static_cast<std::size_t>(link.kind));
}
} // namespace

GraphFigure::GraphFigure(std::shared_ptr<const OrderModel> model, const Room& room)
    : model_(std::move(model)), places_(model_->nodes.size()), font_(figureFont(15, QFont::DemiBold)),
      variantFont_(figureFont(smallestType, QFont::Medium)) {
    for (const OrderLink& link : model_->links)
        if (link.drawn) routes_.push_back({&link});
    const QSizeF inside = room.size.shrunkBy({graphMargin, graphMargin, graphMargin, graphMargin});
    const QSizeF legend = layOutLegend(inside.width());
    // Room is kept for the legend's longest form, so that lighting something moves nothing.
    const double foot = std::max(legend.height(), inside.width() < 700 ? 2 * keyLine : keyLine) + 6;
    const QSizeF space = QSizeF(inside.width(), inside.height() - foot).expandedTo({120, 4 * rowHeight});
    groupVariants(space);
    assignInnerLanes();
    arrange(space);
    const double width = std::max({size_.width(), legend.width(), std::min(inside.width(), 560.0)});
    const QPointF shift(graphMargin + ((width - size_.width()) / 2), graphMargin);
    for (Box& box : boxes_) box.rect.translate(shift);
    for (Route& route : routes_) route.path.translate(shift);
    for (Key& key : legend_)
        key.at += QPointF(graphMargin + ((width - legend.width()) / 2), graphMargin + size_.height() + 10);
    size_ = {width + (2 * graphMargin), size_.height() + foot + (2 * graphMargin)};
}

QSizeF GraphFigure::layOutLegend(double width) {
    QSizeF size(0, 0);
    QPointF at;
    for (const Route& route : routes_) {
        const QString text = keyText(*route.link);
        if (std::ranges::count(legend_, text, &Key::text) > 0) continue;
        const double length = keyLength + 6 + widthOf(text, figureFont(smallestType));
        if (at.x() > 0 && at.x() + length > width) at = {0, at.y() + keyLine};
        legend_.push_back({*route.link, text, at});
        size = size.expandedTo({at.x() + length, at.y() + keyLine});
        at.rx() += length + 16;
    }
    return size;
}

// A family that is taller than the room goes on in a second box.
void GraphFigure::groupVariants(QSizeF room) {
    const auto mostRows = static_cast<std::size_t>(std::max(4.0, 0.8 * room.height() / rowHeight));
    const auto& nodes = model_->nodes;
    for (const OrderNodeId first : nodes.ids()) {
        if (!nodes[first].drawn || places_[first].box) continue;
        const QString& family = nodes[first].family;
        std::vector<Row> variants;
        Row heading{{}, family};
        for (const OrderNodeId node : nodes.ids()) {
            if (!nodes[node].drawn || nodes[node].family != family) continue;
            if (nodes[node].name == family && !heading.node) heading.node = node;
            else variants.push_back({node, nodes[node].name.mid(family.size())});
        }
        if (!heading.node && variants.size() == 1) {
            heading = {first, nodes[first].name};
            variants.clear();
        }
        std::vector<BoxId> made{boxes_.add({{heading}})};
        for (const Row& variant : variants) {
            if (boxes_[made.back()].rows.size() == mostRows) made.push_back(boxes_.add({{{{}, family}}}));
            boxes_[made.back()].rows.push_back(variant);
        }
        for (const BoxId id : made)
            for (std::size_t index = 0; index < boxes_[id].rows.size(); ++index) {
                Row& row = boxes_[id].rows[index];
                const QFont& font = index == 0 ? font_ : variantFont_;
                row.text = QFontMetricsF(font).elidedText(row.text, Qt::ElideMiddle, 0.7 * room.width());
                boxes_[id].textWidth = std::max({boxes_[id].textWidth, widthOf(row.text, font) + 16, 34.0});
                if (row.node) places_[row.node] = {id, index};
            }
    }
}

// Short arcs lie nearest to the text. All subsumption links with the heading share a lane, like a bracket.
void GraphFigure::assignInnerLanes() {
    const auto rows = [this](const Route* route) {
        const std::size_t one = places_[route->link->before].row, other = places_[route->link->after].row;
        return std::pair(std::min(one, other), std::max(one, other));
    };
    const auto isBracket = [&](const Route* route) {
        return route->link->kind == OrderLink::Kind::Subsumption && rows(route).first == 0;
    };
    std::vector<Route*> inner;
    for (Route& route : routes_)
        if (places_[route.link->before].box == places_[route.link->after].box) inner.push_back(&route);
    std::ranges::stable_sort(inner, {}, [&](const Route* route) {
        return std::tuple(route->link->kind == OrderLink::Kind::Subsumption, isBracket(route),
                          rows(route).second - rows(route).first);
    });
    for (auto route = inner.begin(); route != inner.end(); ++route) {
        const BoxId box = places_[(*route)->link->before].box;
        const auto clashes = [&](const Route* other) {
            return places_[other->link->before].box == box && other->lane == (*route)->lane &&
                   rows(other).first <= rows(*route).second && rows(*route).first <= rows(other).second &&
                   !(isBracket(other) && isBracket(*route));
        };
        while (std::any_of(inner.begin(), route, clashes)) ++(*route)->lane;
        boxes_[box].lanes = std::max(boxes_[box].lanes, (*route)->lane + 1);
    }
}

void GraphFigure::arrange(QSizeF room) {
    constexpr double firstLane = 17;
    IdVector<BoxId, QSizeF> sizes;
    for (const Box& box : boxes_)
        sizes.add({box.textWidth + (box.lanes == 0 ? 0 : firstLane + (laneWidth * static_cast<double>(box.lanes))),
                   rowHeight * static_cast<double>(box.rows.size())});
    const auto port = [&](const Place& place) {
        return (rowHeight * (static_cast<double>(place.row) + 0.5)) - (sizes[place.box].height() / 2);
    };
    std::vector<BoxArc> arcs;
    for (const Route& route : routes_)
        if (const Place from = places_[route.link->before], to = places_[route.link->after]; from.box != to.box)
            arcs.push_back({from.box, to.box, port(from), port(to)});
    const LayeredLayout layout = layOutInLayers(sizes, arcs, room);
    size_ = layout.size;
    for (const BoxId box : boxes_.ids()) boxes_[box].rect = layout.boxes[box];
    auto path = layout.paths.begin();
    for (Route& route : routes_) {
        const Place from = places_[route.link->before], to = places_[route.link->after];
        if (from.box != to.box) {
            route.path = *path++;
            continue;
        }
        const bool dotted = route.link->kind == OrderLink::Kind::Subsumption;
        const Box& box = boxes_[from.box];
        const double left = box.rect.left() + box.textWidth - 3;
        const double lane = left + firstLane + (laneWidth * static_cast<double>(route.lane));
        const double start = box.rect.center().y() + port(from) + (dotted ? 8 : -7);
        const double end = box.rect.center().y() + port(to) + (dotted ? 8 : 1), bend = end > start ? 4 : -4;
        route.path.moveTo(left, start);
        route.path.lineTo(lane - 4, start);
        route.path.quadTo(lane, start, lane, start + bend);
        route.path.lineTo(lane, end - bend);
        route.path.quadTo(lane, end, lane - 4, end);
        route.path.lineTo(left, end);
    }
}

QRectF GraphFigure::placeOf(OrderNodeId node) const {
    if (!places_[node].box) return {};
    const Box& box = boxes_[places_[node].box];
    return {box.rect.left(), box.rect.top() + (rowHeight * static_cast<double>(places_[node].row)), box.textWidth,
            rowHeight};
}

void GraphFigure::paintBox(QPainter& painter, const Box& box) const {
    const OrderNodeId heading = box.rows.front().node;
    const bool passedThrough = box.rows.size() == 1 && model_->nodes[heading].passedThrough;
    drawBox(painter, box.rect, passedThrough ? theme().paper : theme().panel,
            passedThrough ? dashedPen(theme().faint, 1, 3, 3) : QPen(theme().faint, 1.1), 7);
    QRectF line(box.rect.topLeft(), QSizeF(box.rect.width(), rowHeight));
    for (const Row& row : box.rows) {
        const bool isHeading = &row == box.rows.data();
        if (!isHeading) {
            painter.setPen(QPen(theme().line, 1));
            painter.drawLine(line.topLeft() + QPointF(1, 0), line.topRight() - QPointF(1, 0));
        }
        const auto light = row.node ? model_->nodes[row.node].light : OrderLink::Light::None;
        if (light != OrderLink::Light::None && (!passedThrough || light != OrderLink::Light::Chain))
            drawBox(painter, line, tint(colourOf(light), light == OrderLink::Light::Chosen ? 0.26 : 0.14),
                    QPen(colourOf(light), light == OrderLink::Light::Chosen ? 2.2 : 1.2), 7);
        drawLabel(painter, {line.left() + 8, line.top(), box.textWidth - 16, rowHeight}, row.text,
                  isHeading ? font_ : variantFont_, passedThrough ? theme().faint : theme().ink,
                  box.rows.size() == 1 ? Qt::AlignHCenter : Qt::AlignLeft);
        line.translate(0, rowHeight);
    }
}

void GraphFigure::paint(QPainter& painter, const QRectF& exposed) const {
    for (const Box& box : boxes_)
        if (box.rect.intersects(exposed)) paintBox(painter, box);
    for (const bool lit : {false, true})
        for (const Route& route : std::views::reverse(routes_))
            if ((route.link->light != OrderLink::Light::None) == lit &&
                route.path.controlPointRect().adjusted(-10, -10, 10, 10).intersects(exposed))
                drawLink(painter, route.path, *route.link);
    const QFont small = figureFont(smallestType);
    for (const Key& key : legend_) {
        QPainterPath line(key.at + QPointF(0, keyLine / 2));
        line.lineTo(key.at + QPointF(keyLength, keyLine / 2));
        drawLink(painter, line, key.sample);
        drawLabel(painter, {key.at + QPointF(keyLength + 6, 0), QSizeF(widthOf(key.text, small), keyLine)}, key.text,
                  small, theme().faint, Qt::AlignLeft);
    }
    if (const std::optional<QLineF> drag = model_->drag) {
        painter.setPen(QPen(theme().current, 2.4));
        painter.drawLine(*drag);
        drawArrowhead(painter, drag->p2(), drag->angle(), theme().current);
    }
}

QString GraphFigure::tip(QPointF point) const {
    const OrderNodeId node = nodeAt(point);
    if (!node) return {};
    return model_->nodes[node].name +
           (model_->nodes[node].passedThrough ? " is no daughter of this rule, but the chain runs through it" : "");
}

OrderNodeId GraphFigure::nodeAt(QPointF point) const {
    for (const OrderNodeId node : model_->nodes.ids())
        if (placeOf(node).contains(point)) return node;
    return {};
}

const OrderLink* GraphFigure::linkAt(QPointF point) const {
    for (const double width : {2.0, 5.0, 9.0, 18.0}) // the nearest wins
        for (const Route& route : routes_)
            if (route.path.controlPointRect().adjusted(-9, -9, 9, 9).contains(point) &&
                QPainterPathStroker(QPen(Qt::black, width)).createStroke(route.path).contains(point))
                return route.link;
    return nullptr;
}

std::optional<std::pair<OrderNodeId, OrderNodeId>> GraphFigure::pairFor(QPointF from, QPointF to) const {
    const OrderNodeId before = nodeAt(from), after = nodeAt(to);
    return before && after && before != after ? std::optional(std::pair(before, after)) : std::nullopt;
}

QPointF GraphFigure::placeOf(const OrderLink& link) const {
    const auto found = std::ranges::find(routes_, &link, &Route::link);
    return found == routes_.end() ? QPointF() : found->path.pointAtPercent(0.5);
}

QRectF GraphFigure::focus() const {
    QRectF lit, loop;
    for (const Route& route : routes_) {
        const QRectF ends = placeOf(route.link->before) | placeOf(route.link->after);
        if (route.link->light == OrderLink::Light::Chosen || route.link->light == OrderLink::Light::Chain) lit |= ends;
        if (route.link->kind == OrderLink::Kind::Loop) loop |= ends;
    }
    return lit.isNull() ? loop : lit;
}

} // namespace chartroom::ui

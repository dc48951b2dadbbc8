#include "ui/order/graph_figure.h"

#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
using Kind = OrderLink::Kind;
constexpr double graphMargin = 20, boxHeight = 30, laneHeight = 6, layerGap = 62, rowGap = 13;

void drawArrowhead(QPainter& painter, QPointF tip, double degrees, const QColor& colour) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(
        QTransform().translate(tip.x(), tip.y()).rotate(-degrees).map(QPolygonF({{1, 0}, {-10, -4.5}, {-10, 4.5}})));
}
} // namespace

GraphFigure::GraphFigure(std::shared_ptr<const OrderModel> model, bool withImplied)
    : model_(std::move(model)), font_(figureFont(16, QFont::DemiBold)) {
    constexpr std::size_t mostRoutes = 1200, mostBoxes = 20'000;
    for (const QString& name : model_->names)
        boxes_.push_back({0, QRectF(0, 0, std::max(widthOf(name, font_) + 22, 44.0), boxHeight)});
    assignLayers();
    for (const OrderLink& link : model_->links)
        if (link.kind != Kind::Implied ||
            (withImplied && link.before != link.after && routes_.size() < mostRoutes && boxes_.size() < mostBoxes))
            route(link);
    arrange();
    for (Route& each : routes_) shape(each);
}

// Depth first, from the categories in the order in which they were written; an arc back to the path closes a loop.
void GraphFigure::assignLayers() {
    Graph arcs(boxes_.size());
    for (const OrderLink& link : model_->links)
        if (link.kind != Kind::Implied) arcs[link.before.index()].push_back(link.after.index());
    std::vector<std::size_t> finished, rank(boxes_.size());
    std::vector<bool> seen(boxes_.size());
    const auto visit = [&](const auto& self, std::size_t node) -> void {
        if (seen[node]) return;
        seen[node] = true;
        for (const std::uint32_t next : arcs[node]) self(self, next);
        rank[node] = finished.size();
        finished.push_back(node);
    };
    for (std::size_t node = 0; node < boxes_.size(); ++node) visit(visit, node);
    for (const std::size_t node : std::views::reverse(finished))
        for (const std::uint32_t next : arcs[node])
            if (rank[next] < rank[node]) boxes_[next].layer = std::max(boxes_[next].layer, boxes_[node].layer + 1);
}

void GraphFigure::route(const OrderLink& link) {
    std::size_t left = link.before.index(), right = link.after.index();
    if (boxes_[left].layer > boxes_[right].layer) std::swap(left, right);
    Route made{&link, {left}};
    for (std::size_t layer = boxes_[left].layer + 1; layer < boxes_[right].layer; ++layer) {
        made.boxes.push_back(boxes_.size());
        boxes_.push_back({layer, QRectF(0, 0, 0, laneHeight)});
    }
    made.boxes.push_back(right);
    for (std::size_t at = 1; at < made.boxes.size(); ++at) {
        boxes_[made.boxes[at]].neighbours.push_back(made.boxes[at - 1]);
        boxes_[made.boxes[at - 1]].neighbours.push_back(made.boxes[at]);
    }
    routes_.push_back(std::move(made));
}

void GraphFigure::arrange() {
    std::vector<std::vector<Box*>> layers;
    std::vector<Box*> unordered;
    for (Box& box : boxes_) {
        if (!box.neighbours.empty()) layers.resize(std::max(layers.size(), box.layer + 1));
        (box.neighbours.empty() ? unordered : layers[box.layer]).push_back(&box);
    }
    // Each box is drawn towards the middle of its neighbours; the layer is then sorted and spread out again.
    const auto settle = [this](std::vector<Box*>& layer, int side) {
        double wanted = 0, got = 0, floor = -1e9;
        for (Box* box : layer) {
            double sum = 0, count = 0;
            for (const std::size_t other : box->neighbours) {
                if (side != 0 && (boxes_[other].layer < box->layer) != (side < 0)) continue;
                sum += boxes_[other].rect.center().y();
                ++count;
            }
            if (count > 0) box->rect.moveCenter({0, sum / count});
        }
        std::ranges::stable_sort(layer, {}, [](const Box* box) { return box->rect.center().y(); });
        for (Box* box : layer) {
            wanted += box->rect.top();
            box->rect.moveTop(std::max(box->rect.top(), floor));
            got += box->rect.top();
            floor = box->rect.bottom() + rowGap;
        }
        for (Box* box : layer) box->rect.translate(0, (wanted - got) / static_cast<double>(layer.size()));
    };
    for (int sweep = 0; sweep < 12; ++sweep)
        for (std::size_t index = 0; index < layers.size(); ++index)
            settle(layers[sweep % 2 == 0 ? index : layers.size() - 1 - index], sweep >= 9 ? 0 : (2 * (sweep % 2)) - 1);

    double x = graphMargin, top = 1e9, bottom = -1e9;
    for (const auto& layer : layers) {
        double width = 0;
        for (const Box* box : layer) width = std::max(width, box->rect.width());
        for (Box* box : layer) {
            if (box->rect.height() == laneHeight) box->rect.setWidth(width);
            box->rect.moveLeft(x + ((width - box->rect.width()) / 2));
            top = std::min(top, box->rect.top());
            bottom = std::max(bottom, box->rect.bottom());
        }
        x += width + layerGap + std::min<double>(static_cast<double>(layer.size()) * 3, 50);
    }
    for (const auto& layer : layers)
        for (Box* box : layer) box->rect.translate(0, graphMargin + 14 - top);
    size_ = {std::max(x - layerGap + graphMargin + 14, unordered.empty() ? 0.0 : 420.0),
             layers.empty() ? 0 : bottom - top + 28 + (2 * graphMargin)};

    if (unordered.empty()) return;
    unorderedCaption_ = {graphMargin, size_.height() + 4, size_.width(), 20};
    QPointF at(graphMargin, unorderedCaption_.bottom() + 6);
    for (Box* box : unordered) {
        if (at.x() > graphMargin && at.x() + box->rect.width() > size_.width() - graphMargin)
            at = {graphMargin, at.y() + boxHeight + rowGap};
        box->rect.moveTopLeft(at);
        at.rx() = box->rect.right() + rowGap;
        size_ = size_.expandedTo({box->rect.right() + graphMargin, box->rect.bottom() + graphMargin});
    }
}

void GraphFigure::shape(Route& route) const {
    const QRectF first = boxes_[route.boxes.front()].rect, last = boxes_[route.boxes.back()].rect;
    QPainterPath& path = route.path;
    if (boxes_[route.boxes.front()].layer == boxes_[route.boxes.back()].layer) { // out to the right, and back
        path.moveTo(first.right(), first.center().y() - 7);
        path.cubicTo({first.right() + 44, first.center().y() - 26}, {last.right() + 44, last.center().y() + 26},
                     {last.right(), last.center().y() + 7});
        return;
    }
    // Arcs that share a box fan out along its side, and an arc that runs backwards keeps clear of its opposite.
    const bool backwards = route.boxes.front() != route.link->before.index();
    const auto port = [&](const QRectF& box, std::size_t towards) {
        return box.center().y() +
               std::clamp(((boxes_[towards].rect.center().y() - box.center().y()) / 6) + (backwards ? 9 : 0), -11.0,
                          11.0);
    };
    path.moveTo(first.right(), port(first, route.boxes[1]));
    for (std::size_t at = 1; at < route.boxes.size(); ++at) {
        const QRectF box = boxes_[route.boxes[at]].rect;
        const bool arrives = at + 1 == route.boxes.size();
        const QPointF from = path.currentPosition(),
                      to(box.left(), arrives ? port(box, route.boxes[at - 1]) : box.center().y());
        const double middle = (from.x() + to.x()) / 2;
        path.cubicTo({middle, from.y()}, {middle, to.y()}, to);
        if (!arrives) path.lineTo(box.right(), to.y());
    }
    if (backwards) path = path.toReversed();
}

void GraphFigure::paintRoute(QPainter& painter, const Route& route) const {
    const OrderLink& link = *route.link;
    const QColor colour = model_->colour(link);
    const bool alarming = link.kind == Kind::Loop || link.kind == Kind::Conflict;
    QPen pen(colour,
             model_->isStressed(link)     ? 3
             : alarming                   ? 2.4
             : link.kind == Kind::Implied ? 1.1
                                          : 1.7,
             Qt::SolidLine, Qt::FlatCap);
    if (link.kind == Kind::Implied) pen.setDashPattern({5 / pen.widthF(), 4 / pen.widthF()});
    painter.strokePath(route.path, pen);
    const QPointF tip = route.path.pointAtPercent(1);
    drawArrowhead(painter, tip,
                  QLineF(route.path.pointAtPercent(route.path.percentAtLength(route.path.length() - 10)), tip).angle(),
                  colour);
    if (link.kind == Kind::Stated || link.kind == Kind::Implied) return;
    const QString word = link.kind == Kind::Redundant ? "redundant" : link.kind == Kind::Loop ? "loop" : "conflict";
    const QFont font = figureFont(smallestType, QFont::Medium);
    const QRectF tag = centredAt(route.path.pointAtPercent(0.47), {widthOf(word, font) + 6, 13});
    drawBox(painter, tag, theme().paper, Qt::NoPen, 3);
    drawLabel(painter, tag, word, font, colour);
}

void GraphFigure::paint(QPainter& painter, const QRectF& exposed) const {
    painter.setPen(QPen(tint(theme().faint, 0.6), 1.4, Qt::DotLine));
    for (const auto& [general, specific] : model_->subsumptions)
        painter.drawLine(placeOf(general).center(), placeOf(specific).center());
    for (const bool stressed : {false, true})
        for (const Route& each : std::views::reverse(routes_))
            if (model_->isStressed(*each.link) == stressed &&
                each.path.controlPointRect().adjusted(-30, -10, 30, 10).intersects(exposed))
                paintRoute(painter, each);
    for (const OrderNodeId node : model_->names.ids()) {
        drawBox(painter, placeOf(node), theme().panel, QPen(theme().faint, 1.1), 8);
        drawLabel(painter, placeOf(node), model_->names[node], font_, theme().ink);
    }
    if (!unorderedCaption_.isNull())
        drawLabel(painter, unorderedCaption_, "In no LP rule of their own", figureFont(smallestType), theme().faint,
                  Qt::AlignLeft);
    if (const std::optional<QLineF> drag = model_->drag) {
        painter.setPen(QPen(theme().current, 2.4));
        painter.drawLine(*drag);
        drawArrowhead(painter, drag->p2(), drag->angle(), theme().current);
    }
}

OrderNodeId GraphFigure::nodeAt(QPointF point) const {
    for (const OrderNodeId node : model_->names.ids())
        if (placeOf(node).contains(point)) return node;
    return {};
}

const OrderLink* GraphFigure::linkAt(QPointF point) const {
    for (const double width : {4.0, 9.0, 18.0}) // the nearest wins
        for (const Route& each : routes_)
            if (each.path.controlPointRect().adjusted(-9, -9, 9, 9).contains(point) &&
                QPainterPathStroker(QPen(Qt::black, width)).createStroke(each.path).contains(point))
                return each.link;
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

} // namespace chartroom::ui

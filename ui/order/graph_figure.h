// The LP rules as a layered graph, earlier categories to the left (Sugiyama's method). An arc that skips layers gets a
// lane of its own in each, so it never runs through a label; the arcs that close loops are laid out reversed.
#pragma once

#include "ui/order/order_model.h"

#include <QPainterPath>

namespace chartroom::ui {

class GraphFigure : public OrderFigure {
public:
    GraphFigure(std::shared_ptr<const OrderModel> model, bool withImplied);

    QSizeF size() const override { return size_; }
    void paint(QPainter& painter, const QRectF& exposed) const override;
    const OrderLink* linkAt(QPointF point) const override;
    std::optional<std::pair<OrderNodeId, OrderNodeId>> pairFor(QPointF from, QPointF to) const override;
    bool startsDrag(QPointF point) const override { return static_cast<bool>(nodeAt(point)); }
    QPointF placeOf(const OrderLink& link) const override;
    QRectF placeOf(OrderNodeId node) const { return boxes_[node.index()].rect; }

private:
    /// A category, or a lane.
    struct Box {
        std::size_t layer = 0;
        QRectF rect;
        std::vector<std::size_t> neighbours{};
    };
    struct Route {
        const OrderLink* link;
        std::vector<std::size_t> boxes; // from left to right
        QPainterPath path{};
    };
    OrderNodeId nodeAt(QPointF point) const;
    void assignLayers();
    void route(const OrderLink& link);
    void arrange();
    void shape(Route& route) const;
    void paintRoute(QPainter& painter, const Route& route) const;

    std::shared_ptr<const OrderModel> model_;
    std::vector<Box> boxes_;
    std::vector<Route> routes_;
    QFont font_;
    QRectF unorderedCaption_;
    QSizeF size_;
};

} // namespace chartroom::ui

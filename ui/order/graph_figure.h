// The LP rules as a graph. The variants of a category are rows of its box, and the arcs among them run inside it.
#pragma once

#include "ui/order/layered_layout.h"
#include "ui/order/order_model.h"

namespace chartroom::ui {

class GraphFigure : public OrderFigure {
public:
    GraphFigure(std::shared_ptr<const OrderModel> model, const Room& room);

    QSizeF size() const override { return size_; }
    void paint(QPainter& painter, const QRectF& exposed) const override;
    QString tip(QPointF point) const override;
    const OrderLink* linkAt(QPointF point) const override;
    OrderNodeId nodeAt(QPointF point) const override;
    std::optional<std::pair<OrderNodeId, OrderNodeId>> pairFor(QPointF from, QPointF to) const override;
    QPointF placeOf(const OrderLink& link) const override;
    QRectF placeOf(OrderNodeId node) const;
    QRectF focus() const override;

private:
    struct Row {
        OrderNodeId node; ///< none for the heading of variants whose plain category is in no rule
        QString text;
    };
    struct Box {
        std::vector<Row> rows;
        double textWidth = 0;
        std::size_t lanes = 0; // for the arcs inside
        QRectF rect{};
    };
    struct Route {
        const OrderLink* link;
        std::size_t lane = 0;
        QPainterPath path{};
    };
    struct Key {
        OrderLink sample;
        QString text;
        QPointF at{};
    };
    struct Place {
        BoxId box;
        std::size_t row = 0;
    };
    void groupVariants(QSizeF room);
    void assignInnerLanes();
    void arrange(QSizeF room);
    QSizeF layOutLegend(double width);
    void paintBox(QPainter& painter, const Box& box) const;

    std::shared_ptr<const OrderModel> model_;
    IdVector<BoxId, Box> boxes_;
    IdVector<OrderNodeId, Place> places_;
    std::vector<Route> routes_;
    std::vector<Key> legend_;
    QFont font_, variantFont_;
    QSizeF size_;
};

} // namespace chartroom::ui

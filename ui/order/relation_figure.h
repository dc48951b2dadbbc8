// The LP closure as a matrix: a mark says that the row's category precedes the column's.
#pragma once

#include "ui/order/order_model.h"

namespace chartroom::ui {

class RelationFigure : public OrderFigure {
public:
    explicit RelationFigure(std::shared_ptr<const OrderModel> model);

    QSizeF size() const override;
    void paint(QPainter& painter, const QRectF& exposed) const override;
    QString tip(QPointF point) const override;
    const OrderLink* linkAt(QPointF point) const override;
    std::optional<std::pair<OrderNodeId, OrderNodeId>> pairFor(QPointF from, QPointF to) const override;
    QPointF placeOf(const OrderLink& link) const override {
        return cell(places_[link.before], places_[link.after]).center();
    }

private:
    bool isCell(const OrderLink& link) const;
    QRectF cell(std::size_t row, std::size_t column) const;
    std::optional<std::pair<OrderNodeId, OrderNodeId>> pairAt(QPointF point) const;

    std::shared_ptr<const OrderModel> model_;
    std::vector<OrderNodeId> sorted_; // earlier categories first, which makes the marks a triangle
    IdVector<OrderNodeId, std::size_t> places_;
    QFont font_;
    double nameWidth_ = 0;
};

} // namespace chartroom::ui

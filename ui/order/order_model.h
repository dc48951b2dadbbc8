// The LP rules as both of their drawings need them.
#pragma once

#include "core/order/conflicts.h"
#include "ui/figure/figure.h"

#include <optional>

namespace chartroom::ui {

using OrderNodeId = Id<struct OrderNodeTag>; ///< the first nodes are the grammar's sides

struct OrderLink {
    enum class Kind : std::uint8_t { Stated, Redundant, Loop, Conflict, Implied };
    OrderNodeId before, after;
    Kind kind = Kind::Stated;

    SidePair sides() const { return {SideId(before.index()), SideId(after.index())}; }
};

struct OrderModel {
    explicit OrderModel(const Tables& tables);

    IdVector<OrderNodeId, QString> names; ///< the sides, then the daughters of ID rules that no LP rule names
    std::vector<OrderLink> links;         ///< the stated ones first
    std::vector<std::pair<OrderNodeId, OrderNodeId>> subsumptions;
    std::vector<LpConflict> conflicts;
    IdVector<LpRuleId, LpChain> redundancies;

    // What the user is doing.
    const OrderLink* selected = nullptr;
    std::vector<SidePair> behind; ///< the stated links of the selected one's chain
    std::optional<QLineF> drag;

    QColor colour(const OrderLink& link) const;
    bool isStressed(const OrderLink& link) const;
};

class OrderFigure : public Figure {
public:
    virtual const OrderLink* linkAt(QPointF point) const = 0;
    /// The pair that a drag, or a double click, asks to order.
    virtual std::optional<std::pair<OrderNodeId, OrderNodeId>> pairFor(QPointF from, QPointF to) const = 0;
    virtual bool startsDrag(QPointF /*point*/) const { return false; }
    virtual QPointF placeOf(const OrderLink& link) const = 0;
};

} // namespace chartroom::ui

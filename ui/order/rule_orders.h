// The orders of one ID rule, each allowed or struck out with its reason, and a row of daughters to drag into an order.
#pragma once

#include "core/order/orders.h"
#include "ui/figure/figure_view.h"

class QComboBox;
class QLabel;

namespace chartroom::ui {

class Page;

/// The daughters in a row.
class ChipsFigure : public Figure {
public:
    ChipsFigure(const Grammar& grammar, RuleId rule);

    QSizeF size() const override;
    void paint(QPainter& painter, const QRectF& exposed) const override;
    QRectF placeOf(std::size_t place) const;
    std::optional<std::size_t> placeAt(QPointF point) const;

    SlotOrder row;    ///< all the daughters
    Slots absent = 0; ///< the optional ones that are left out
    std::optional<Slot> held, blamed;

private:
    QStringList names_;
};

class RuleOrders : public QWidget {
public:
    RuleOrders();
    void setTables(std::shared_ptr<const Tables> tables);
    void choose(RuleId rule);

private:
    void list();
    void judge();
    bool drag(QPointF from, QPointF to, bool released);

    std::shared_ptr<const Tables> tables_;
    std::vector<RuleId> rules_;
    RuleId rule_;
    QComboBox* chooser_;
    FigureView* view_;
    std::shared_ptr<ChipsFigure> chips_;
    QLabel* verdict_;
    Page* page_;
};

} // namespace chartroom::ui

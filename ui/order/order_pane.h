// What the LP rules add up to, and a way to change them by hand.
#pragma once

#include "ui/common/pane.h"
#include "ui/figure/figure_view.h"
#include "ui/order/order_model.h"
#include "ui/session/session.h"

class QCheckBox;
class QToolButton;

namespace chartroom::ui {

class Page;
class RuleOrders;
class WhatIf;

class OrderPane : public Pane {
public:
    explicit OrderPane(Session& session);

    FigureView* view() const override { return view_; }
    std::shared_ptr<const Figure> figure() const override { return view_->figure(); }
    const OrderFigure* orderFigure() const { return figure_.get(); }
    const OrderModel* model() const { return model_.get(); }
    void showMatrix(bool matrix);
    void showImplied(bool implied);
    void deleteSelected();
    /// Chooses the ID rule that is written at this place, if one is.
    void chooseRuleAt(std::uint32_t offset);

private:
    void refresh() override;
    void draw();
    void select(const OrderLink* link);
    void add(QPointF from, QPointF to);
    QString chainLinks(const LpChain& chain);
    QString describe(const OrderLink& link);

    Session& session_;
    std::shared_ptr<const Loaded> loaded_;
    std::shared_ptr<OrderModel> model_;
    std::shared_ptr<const OrderFigure> figure_;
    FigureView* view_;
    QToolButton *graph_, *matrix_;
    QCheckBox* implied_;
    Page* details_;
    RuleOrders* orders_;
    WhatIf* whatIf_;
};

} // namespace chartroom::ui

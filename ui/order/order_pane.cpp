#include "ui/order/order_pane.h"

#include "core/notation/edits.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/order/graph_figure.h"
#include "ui/order/relation_figure.h"
#include "ui/order/rule_orders.h"
#include "ui/order/what_if.h"

#include <QCheckBox>
#include <QSplitter>
#include <QToolButton>

namespace chartroom::ui {

OrderPane::OrderPane(Session& session)
    : session_(session), view_(new FigureView("LP graph", 1.5)),
      graph_(toolButton("Graph", [this] { showMatrix(false); })),
      matrix_(toolButton("As matrix", [this] { showMatrix(true); })),
      implied_(named(new QCheckBox("Implied arcs"), "Implied arcs")), details_(new Page("Arc")),
      orders_(new RuleOrders), whatIf_(new WhatIf(session)) {
    graph_->setCheckable(true);
    matrix_->setCheckable(true);
    graph_->setChecked(true);
    details_->setMaximumHeight(58);
    QWidget* tools = row({graph_, matrix_, nullptr, implied_, toolButton("Fit", [this] { view_->fit(); })}, 2);
    tools->setProperty("role", "paper");
    stack(this, {split("Graph and rules", Qt::Vertical,
                       {{column({tools, view_, details_}), 58},
                        {split("Orders and what if", Qt::Horizontal, {{orders_, 50}, {whatIf_, 50}}), 42}})});
    setFocusProxy(view_);

    view_->clicked = [this](QPointF point) { select(figure_->linkAt(point)); };
    view_->doubleClicked = [this](QPointF point) { add(point, point); };
    view_->dragged = [this](QPointF from, QPointF to, bool released) {
        if (!figure_->startsDrag(from)) return false;
        model_->drag = released ? std::nullopt : std::optional(QLineF(from, to));
        view_->viewport()->update();
        if (released) add(from, to);
        return true;
    };
    for (const Qt::Key key : {Qt::Key_Delete, Qt::Key_Backspace})
        view_->addAction("Delete arc", key, this, &OrderPane::deleteSelected)->setShortcutContext(Qt::WidgetShortcut);
    connect(implied_, &QCheckBox::toggled, this, &OrderPane::draw);
    connect(&session.document(), &Document::loadedChanged, this, &Pane::invalidate);
}

void OrderPane::refresh() {
    loaded_ = session_.document().loaded();
    const auto tables = loaded_ ? loaded_->tables : nullptr;
    model_ = tables ? std::make_shared<OrderModel>(*tables) : nullptr;
    orders_->setTables(tables);
    whatIf_->reset();
    draw();
    select(nullptr);
}

void OrderPane::draw() {
    figure_.reset();
    if (!model_ || model_->names.empty()) {
        view_->setMessage(loaded_ && !loaded_->tables
                              ? "A program has no LP rules."
                              : "There are no ID or LP rules here.\nWrite commas between daughters, as in  S -> NP, "
                                "VP,  or open the sample german.grammar.");
        return;
    }
    if (matrix_->isChecked()) figure_ = std::make_shared<RelationFigure>(model_);
    else figure_ = std::make_shared<GraphFigure>(model_, implied_->isChecked());
    view_->setFigure(figure_);
}

void OrderPane::showMatrix(bool matrix) {
    graph_->setChecked(!matrix);
    matrix_->setChecked(matrix);
    implied_->setEnabled(!matrix);
    draw();
    select(model_ ? model_->selected : nullptr);
}

void OrderPane::showImplied(bool implied) { implied_->setChecked(implied); }

void OrderPane::chooseRuleAt(std::uint32_t offset) {
    if (isVisible() && model_ && !session_.document().isStale())
        orders_->choose(ruleAt(loaded_->tables->grammar(), offset));
}

QString OrderPane::chainLinks(const LpChain& chain) {
    const Grammar& grammar = loaded_->tables->grammar();
    QStringList links;
    for (const LpRuleId rule : chain)
        links << details_->action(html(grammar.text(rule)) + QString(" (line&nbsp;%1)").arg(grammar.line(rule)),
                                  [this, line = grammar.line(rule)] { Q_EMIT session_.lineWanted(line); });
    return links.join(", ");
}

QString OrderPane::describe(const OrderLink& link) {
    const Grammar& grammar = loaded_->tables->grammar();
    const Precedence& precedence = loaded_->tables->precedence();
    LpChain behind = precedence.chain(link.sides());
    const LpRuleId own = behind.front();
    QString text = "<b>" + html(model_->names[link.before] + " < " + model_->names[link.after]) +
                   "</b> is implied by " + chainLinks(behind) + ".";
    if (link.kind != OrderLink::Kind::Implied) {
        text = "<b>" + chainLinks(behind) + "</b> is stated";
        behind = model_->redundancies[own];
        if (!behind.empty()) text += ", but already follows from " + chainLinks(behind);
        if (link.kind == OrderLink::Kind::Loop) text += ", and lies on a loop";
        const auto conflict = std::ranges::find_if(model_->conflicts, [&](const LpConflict& one) {
            return std::ranges::count(one.one, own) + std::ranges::count(one.other, own) > 0;
        });
        if (conflict != model_->conflicts.end())
            text += ". It conflicts with " +
                    chainLinks(std::ranges::count(conflict->one, own) > 0 ? conflict->other : conflict->one) + " on " +
                    html(conflict->first + " and " + conflict->second);
        text += ". " + details_->action("<b>Delete this arc</b>", [this] { deleteSelected(); });
    }
    for (const LpRuleId rule : behind)
        model_->behind.push_back({grammar.lpRules[rule].before, grammar.lpRules[rule].after});
    return text;
}

void OrderPane::select(const OrderLink* link) {
    if (model_) {
        model_->selected = link;
        model_->behind.clear();
    }
    const auto loops = model_ ? loaded_->tables->precedence().loops() : std::vector<LpChain>();
    if (link) details_->show(describe(*link));
    else if (!loops.empty())
        details_->show(coloured("<b>A loop:</b> ", theme().bad) + chainLinks(loops.front()) +
                       ". Click the arc that is wrong, and delete it.");
    else
        details_->show(
            figure_
                ? coloured(
                      matrix_->isChecked()
                          ? "Click a cell for the rules behind it. Double-click an empty one to add a rule."
                          : "Click an arc for the rules behind it. Drag from one category to another to add a rule.",
                      theme().faint)
                : "");
    view_->viewport()->update();
}

void OrderPane::add(QPointF from, QPointF to) {
    if (const auto pair = figure_->pairFor(from, to))
        session_.document().apply(loaded_->source(),
                                  {addLpRule(loaded_->tables->grammar(), model_->names[pair->first].toStdString(),
                                             model_->names[pair->second].toStdString())});
}

void OrderPane::deleteSelected() {
    if (!model_ || !model_->selected) return;
    const Grammar& grammar = loaded_->tables->grammar();
    std::vector<LpRuleId> rules;
    for (const LpRuleId rule : grammar.lpRules.ids())
        if (model_->selected->sides() == SidePair{grammar.lpRules[rule].before, grammar.lpRules[rule].after})
            rules.push_back(rule);
    if (!rules.empty()) session_.document().apply(loaded_->source(), removeLpRules(grammar, rules));
}

} // namespace chartroom::ui

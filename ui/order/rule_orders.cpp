#include "ui/order/rule_orders.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QComboBox>

#include <algorithm>

namespace chartroom::ui {
namespace {
QFont chipFont() { return figureFont(15, QFont::DemiBold); }
} // namespace

ChipsFigure::ChipsFigure(const Grammar& grammar, RuleId rule) {
    for (Slot slot = 0; slot < grammar.rules[rule].size; ++slot) {
        row.push_back(slot);
        names_ << qt(marked(grammar.daughters(rule)[slot], grammar.daughterText(rule, slot)));
    }
}

QRectF ChipsFigure::placeOf(std::size_t place) const {
    QRectF box(0, 6, 0, 28);
    for (std::size_t at = 0; at <= place; ++at)
        box = {box.right() + 8, box.top(), widthOf(names_[row[at]], chipFont()) + 20, box.height()};
    return box;
}

QSizeF ChipsFigure::size() const { return {placeOf(row.size() - 1).right() + 8, 40}; }

std::optional<std::size_t> ChipsFigure::placeAt(QPointF point) const {
    for (std::size_t place = 0; place < row.size(); ++place)
        if (point.x() < placeOf(place).right() + 4) return place;
    return std::nullopt;
}

void ChipsFigure::paint(QPainter& painter, const QRectF& /*exposed*/) const {
    for (std::size_t place = 0; place < row.size(); ++place) {
        const bool gone = holds(absent, row[place]);
        const QColor colour = gone                   ? theme().faint
                              : row[place] == held   ? theme().current
                              : row[place] == blamed ? theme().bad
                                                     : theme().inactive;
        drawBox(painter, placeOf(place), gone ? theme().paper : tint(colour, 0.12),
                QPen(colour, row[place] == blamed ? 2.2 : 1.2, gone ? Qt::DotLine : Qt::SolidLine), 7);
        drawLabel(painter, placeOf(place), names_[row[place]], chipFont(), colour);
    }
}

RuleOrders::RuleOrders()
    : chooser_(named(new QComboBox, "ID rule")), view_(new FigureView("Daughters", 1)),
      verdict_(named(new QLabel, "Verdict")), page_(new Page("Orders")) {
    view_->setFixedHeight(58);
    view_->setToolTip("Drag the daughters into an order to test it. Click an optional one to leave it out.");
    verdict_->setWordWrap(true);
    verdict_->setTextFormat(Qt::RichText);
    verdict_->setProperty("role", "paper");
    verdict_->setContentsMargins(9, 0, 9, 0);
    chooser_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    stack(this, {row({chooser_}, 3), view_, verdict_, page_});
    connect(chooser_, &QComboBox::activated, this,
            [this](int index) { choose(rules_[static_cast<std::size_t>(index)]); });
    view_->dragged = [this](QPointF from, QPointF to, bool released) { return drag(from, to, released); };
    view_->clicked = [this](QPointF point) {
        const auto place = chips_->placeAt(point);
        if (place && tables_->grammar().daughters(rule_)[chips_->row[*place]].optional)
            chips_->absent ^= only(chips_->row[*place]);
        judge();
    };
}

void RuleOrders::setTables(std::shared_ptr<const Tables> tables) {
    const int previous = chooser_->currentIndex();
    tables_ = std::move(tables);
    rules_.clear();
    QStringList texts;
    for (const RuleId rule : tables_ ? tables_->phrasalRules() : std::span<const RuleId>()) {
        if (tables_->grammar().rules[rule].kind != RuleKind::Id) continue;
        rules_.push_back(rule);
        texts << qt(tables_->grammar().text(rule));
    }
    chooser_->clear();
    chooser_->addItems(texts);
    if (!rules_.empty()) {
        choose(rules_[std::min<std::size_t>(static_cast<std::size_t>(std::max(previous, 0)), rules_.size() - 1)]);
        return;
    }
    view_->setMessage("There is no ID rule.");
    verdict_->clear();
    page_->show("");
}

void RuleOrders::choose(RuleId rule) {
    const auto found = std::ranges::find(rules_, rule);
    if (found == rules_.end()) return;
    rule_ = rule;
    chooser_->setCurrentIndex(static_cast<int>(found - rules_.begin()));
    chips_ = std::make_shared<ChipsFigure>(tables_->grammar(), rule);
    view_->setFigure(chips_);
    judge();
    list();
}

bool RuleOrders::drag(QPointF from, QPointF to, bool released) {
    SlotOrder& chips = chips_->row;
    if (const auto place = chips_->placeAt(from); !chips_->held && place) chips_->held = chips[*place];
    if (const std::optional<Slot> held = chips_->held) {
        const std::size_t target = chips_->placeAt(to).value_or(chips.size() - 1);
        std::erase(chips, *held);
        chips.insert(chips.begin() + static_cast<std::ptrdiff_t>(target), *held);
    }
    if (released) chips_->held.reset();
    judge();
    return true;
}

void RuleOrders::judge() {
    SlotOrder order = chips_->row;
    std::erase_if(order, [this](Slot slot) { return holds(chips_->absent, slot); });
    const auto objection = objectionTo(*tables_, rule_, order);
    chips_->blamed = objection ? std::optional(objection->slot) : std::nullopt;
    verdict_->setText(objection ? coloured("<b>× Refused:</b> ", theme().bad) +
                                      html(describe(*tables_, rule_, *objection)) + "."
                                : coloured("<b>✓ Allowed.</b>", theme().good) +
                                      coloured(" Drag the daughters to test another order.", theme().faint));
    view_->viewport()->update();
}

void RuleOrders::list() {
    constexpr std::size_t mostListed = 48, mostAllowed = 24;
    const auto number = [this](Orders which) {
        const auto count = countOrders(*tables_, rule_, which);
        return count ? qt(withCommas(count->text())) : "a great many";
    };
    std::vector<SlotOrder> orders = listOrders(*tables_, rule_, Orders::All, mostListed + 1);
    const bool all = orders.size() <= mostListed;
    if (!all) orders = listOrders(*tables_, rule_, Orders::Allowed, mostAllowed + 1);
    QString allowed, refused;
    for (const SlotOrder& order : orders) {
        const QString text = html(orderText(tables_->grammar(), rule_, order));
        if (const auto objection = objectionTo(*tables_, rule_, order))
            refused += "<br>" + coloured("× <s>" + text + "</s>", theme().bad) + "&nbsp; " +
                       coloured(html(describe(*tables_, rule_, *objection)), theme().faint);
        else
            allowed +=
                "<br>" + (!all && &order == orders.data() + mostAllowed ? "…" : coloured("✓ ", theme().good) + text);
    }
    const bool open = !std::ranges::all_of(tables_->sisterPairs(rule_), &SisterPair::certain);
    page_->show(
        QString("<b>%1 of %2 orders allowed</b>").arg(number(Orders::Allowed), number(Orders::All)) +
        coloured(open ? ". LP rules over features may refuse more, once words fill the rule." : "", theme().faint) +
        allowed + refused);
}

} // namespace chartroom::ui

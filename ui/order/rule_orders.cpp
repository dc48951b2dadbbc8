#include "ui/order/rule_orders.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <algorithm>

namespace chartroom::ui {

namespace {
QFont chipFont() { return figureFont(15, QFont::DemiBold); }

QString ordersMarkup(const OrderList& list) {
    const auto number = [](const std::optional<Count>& count) {
        return count ? qt(withCommas(count->text())) : "a great many";
    };
    QString markup = QString("<b>%1 of %2 orders allowed</b>").arg(number(list.allowed), number(list.all)) +
                     coloured(QString(list.filled ? ", with the features that words supply" : "") +
                                  (list.open ? ". LP rules may refuse more, by features that are not known here" : ""),
                              theme().faint);
    for (const JudgedOrder& order : list.orders)
        markup += "<br>" + (order.objection.empty() ? coloured("✓ ", theme().good) + html(order.text)
                                                    : coloured("× <s>" + html(order.text) + "</s>", theme().bad) +
                                                          "&nbsp; " + coloured(html(order.objection), theme().faint));
    return list.all == Count(list.orders.size()) ? markup : markup + "<br>…";
}
} // namespace

ChipsFigure::ChipsFigure(std::vector<Chip> chips, double width) : chips_(std::move(chips)) {
    constexpr double gap = 7, height = 28;
    QPointF at(gap, gap);
    for (const Chip& chip : chips_) {
        const QSizeF size(widthOf(chip.text, chipFont()) + 18, height);
        if (at.x() > gap && at.x() + size.width() + gap > width) at = {gap, at.y() + height + gap};
        const QRectF& place = places_.emplace_back(at, size);
        at.rx() = place.right() + gap;
        size_ = size_.expandedTo({at.x(), place.bottom() + gap});
    }
}

std::size_t ChipsFigure::nearest(QPointF point) const {
    const auto distance = [&](const QRectF& place) {
        return std::pair(std::abs(place.center().y() - point.y()),
                         std::max({0.0, place.left() - point.x(), point.x() - place.right()}));
    };
    return static_cast<std::size_t>(std::ranges::min_element(places_, {}, distance) - places_.begin());
}

void ChipsFigure::paint(QPainter& painter, const QRectF& /*exposed*/) const {
    for (std::size_t place = 0; place < chips_.size(); ++place) {
        const Chip& chip = chips_[place];
        const QColor colour = chip.absent   ? theme().faint
                              : chip.held   ? theme().current
                              : chip.blamed ? theme().bad
                                            : theme().inactive;
        drawBox(painter, places_[place], chip.absent ? theme().paper : tint(colour, 0.12),
                QPen(colour, chip.blamed ? 2.2 : 1.2, chip.absent ? Qt::DotLine : Qt::SolidLine), 7);
        drawLabel(painter, places_[place], chip.text, chipFont(), colour);
    }
}

RuleOrders::RuleOrders()
    : view_(new FigureView("Daughters", 1)), page_(new Page("Orders")), verdict_(named(new QLabel, "Verdict")) {
    view_->setToolTip("Drag the daughters into an order to test it. Click an optional one to leave it out.");
    verdict_->setWordWrap(true);
    verdict_->setTextFormat(Qt::RichText);
    verdict_->setProperty("role", "paper");
    verdict_->setContentsMargins(9, 0, 9, 0);
    stack(this, {view_, verdict_, page_});
    view_->dragged = [this](QPointF from, QPointF to, bool released) { return drag(from, to, released); };
    view_->clicked = [this](QPointF point) {
        Chip& chip = chips_[chipAt(point)];
        if (!tables_->grammar().daughters(rule_)[chip.slot].optional) return;
        chip.absent = !chip.absent;
        judge();
    };
}

std::size_t RuleOrders::chipAt(QPointF point) const {
    return static_cast<const ChipsFigure&>(*view_->figure()).nearest(point);
}

void RuleOrders::resizeEvent(QResizeEvent* /*event*/) {
    if (view_->figure()) drawChips();
}

void RuleOrders::drawChips() {
    view_->setFigure(
        [chips = chips_](const Room& room) { return std::make_shared<ChipsFigure>(chips, room.size.width()); });
    view_->setFixedHeight(qRound(view_->figure()->size().height() * view_->zoom()) + 2);
}

void RuleOrders::setRule(std::shared_ptr<const Tables> tables, RuleId rule) {
    job_.drop();
    tables_ = std::move(tables);
    rule_ = rule;
    if (!rule) {
        view_->setMessage({});
        return;
    }
    const Grammar& grammar = tables_->grammar();
    if (std::exchange(ruleText_, grammar.text(rule)) != ruleText_) {
        chips_.clear();
        for (Slot slot = 0; slot < grammar.rules[rule].size; ++slot)
            chips_.push_back({slot, qt(marked(grammar.daughters(rule)[slot], grammar.daughterText(rule, slot)))});
    }
    judge();
    list();
}

void RuleOrders::arrange(const Misorder& misorder, const Record& record, const QString& verdict) {
    const Grammar& grammar = tables_->grammar();
    chips_.clear();
    for (const Misorder::Daughter& daughter : misorder.daughters)
        chips_.push_back({daughter.slot, qt(daughter.name + " “" + record.words(daughter.span) + "”")});
    chips_[misorder.left].blamed = chips_[misorder.right].blamed = true;
    for (Slot slot = 0; slot < grammar.rules[rule_].size; ++slot)
        if (std::ranges::count(chips_, slot, &Chip::slot) == 0)
            chips_.push_back(
                {slot, qt(marked(grammar.daughters(rule_)[slot], grammar.daughterText(rule_, slot))), true});
    verdict_->setText(coloured("<b>× Refused:</b> ", theme().bad) +
                      html(verdict.section(", which", 0, 0).section(", by ", 0, 0)) + ".");
    drawChips();
}

bool RuleOrders::drag(QPointF from, QPointF to, bool released) {
    if (std::ranges::none_of(chips_, &Chip::held)) chips_[chipAt(from)].held = true;
    const auto target = static_cast<std::ptrdiff_t>(chipAt(to));
    const auto place = std::ranges::find_if(chips_, &Chip::held);
    Chip held = *place;
    held.held = !released;
    chips_.erase(place);
    chips_.insert(chips_.begin() + target, held);
    judge();
    return true;
}

void RuleOrders::judge() {
    const Sisters sisters(tables_->precedence(), rule_);
    SlotOrder order;
    for (const Chip& chip : chips_)
        if (!chip.absent) order.push_back(chip.slot);
    const auto objection = objectionTo(sisters, order);
    for (Chip& chip : chips_) chip.blamed = objection && objection->slot == chip.slot;
    verdict_->setText(objection
                          ? coloured("<b>× Refused:</b> ", theme().bad) + html(describe(sisters, *objection)) + "."
                          : coloured(sisters.hasOpenPairs() ? "<b>✓ Allowed, unless the words' features object.</b>"
                                                            : "<b>✓ Allowed.</b>",
                                     theme().good) +
                                coloured(" Drag the daughters to test another order.", theme().faint));
    drawChips();
}

void RuleOrders::list() {
    constexpr std::size_t mostListed = 48;
    page_->show(coloured("Working…", theme().faint));
    job_.start(
        [tables = tables_, rule = rule_](const Cancellation&) {
            return judgeOrders({tables->precedence(), rule}, Supply(tables->grammar()), mostListed);
        },
        [this](const OrderList& orders) { page_->show(ordersMarkup(orders)); });
}

// "2 absent (Adj)" is the rule's second daughter, left out.
void RuleOrders::save(Screen& screen) const {
    for (const Chip& chip : chips_)
        screen.add(
            "daughter",
            QString("%1 %2 %3").arg(chip.slot + 1).arg(chip.absent ? "absent" : "present", chip.text).toStdString());
}

void RuleOrders::restore(const Screen& screen) {
    std::vector<Chip> chips;
    for (const std::string& line : screen.all("daughter"))
        chips.push_back({static_cast<Slot>(qt(line).section(' ', 0, 0).toInt() - 1), qt(line).section(' ', 2),
                         qt(line).section(' ', 1, 1) == "absent"});
    if (chips.empty() || std::ranges::any_of(chips, [this](const Chip& chip) {
            return chip.slot >= tables_->grammar().rules[rule_].size;
        })) {
        ruleText_.clear();
        setRule(tables_, rule_);
        return;
    }
    chips_ = std::move(chips);
    judge();
}

} // namespace chartroom::ui

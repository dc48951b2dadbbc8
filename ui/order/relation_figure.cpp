#include "ui/order/relation_figure.h"

#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
constexpr double margin = 14, side = 28, numberWidth = 26;
}

RelationFigure::RelationFigure(std::shared_ptr<const OrderModel> model)
    : model_(std::move(model)), places_(model_->nodes.size()), font_(figureFont(15, QFont::DemiBold)) {
    IdVector<OrderNodeId, int> followers(model_->nodes.size());
    for (const OrderLink& link : model_->links) followers[link.before] += isCell(link) ? 1 : 0;
    for (const OrderNodeId node : model_->nodes.ids()) {
        if (!model_->nodes[node].drawn) continue;
        sorted_.push_back(node);
        nameWidth_ = std::max(nameWidth_, widthOf(model_->nodes[node].name, font_) + 8);
    }
    std::ranges::stable_sort(sorted_, std::greater{}, [&](OrderNodeId node) { return followers[node]; });
    for (std::size_t place = 0; place < sorted_.size(); ++place) places_[sorted_[place]] = place;
}

bool RelationFigure::isCell(const OrderLink& link) const {
    return link.kind != OrderLink::Kind::Subsumption && model_->nodes[link.before].drawn &&
           model_->nodes[link.after].drawn;
}

QRectF RelationFigure::cell(std::size_t row, std::size_t column) const {
    return {margin + nameWidth_ + numberWidth + (static_cast<double>(column) * side),
            margin + (static_cast<double>(row + 1) * side), side, side};
}

QSizeF RelationFigure::size() const {
    const QPointF corner = cell(sorted_.size(), sorted_.size()).topLeft();
    return {std::max(corner.x() + margin, 400.0), corner.y() + 28 + margin};
}

void RelationFigure::paint(QPainter& painter, const QRectF& exposed) const {
    const QFont small = figureFont(smallestType);
    for (std::size_t row = 0; row < sorted_.size(); ++row) {
        const QRectF first = cell(row, 0);
        drawLabel(painter, {margin, first.top(), nameWidth_, side}, model_->nodes[sorted_[row]].name, font_,
                  theme().ink, Qt::AlignRight);
        drawLabel(painter, first.translated(-side, 0), QString::number(row + 1), small, theme().faint);
        drawLabel(painter, cell(0, row).translated(0, -side), QString::number(row + 1), small, theme().faint);
        for (std::size_t column = 0; column < sorted_.size(); ++column)
            if (cell(row, column).intersects(exposed))
                painter.fillRect(cell(row, column).adjusted(1, 1, -1, -1),
                                 row == column ? theme().line : theme().panel);
    }
    constexpr std::array<const char*, 7> signs{"<", "(<)", "!", "?", "·", "+", "−"};
    for (const OrderLink& link : model_->links) {
        const QRectF box = cell(places_[link.before], places_[link.after]).adjusted(1, 1, -1, -1);
        if (!isCell(link) || !box.intersects(exposed)) continue;
        const bool solid = link.kind != OrderLink::Kind::Implied || link.light != OrderLink::Light::None;
        painter.fillRect(box, solid ? link.colour() : tint(theme().inactive, 0.22));
        drawLabel(painter, box, signs.at(static_cast<std::size_t>(link.kind)), font_,
                  solid ? theme().paper : theme().inactive);
    }
    drawLabel(painter, {margin, size().height() - margin - 20, 0, 20},
              "< stated    · implied    (<) redundant    ! loop    ? conflict", small, theme().faint, Qt::AlignLeft);
}

std::optional<std::pair<OrderNodeId, OrderNodeId>> RelationFigure::pairAt(QPointF point) const {
    const QPointF inside = (point - cell(0, 0).topLeft()) / side;
    if (std::min(inside.x(), inside.y()) < 0 || std::max(inside.x(), inside.y()) >= static_cast<double>(sorted_.size()))
        return std::nullopt;
    return std::pair(sorted_[static_cast<std::size_t>(inside.y())], sorted_[static_cast<std::size_t>(inside.x())]);
}

const OrderLink* RelationFigure::linkAt(QPointF point) const {
    const auto pair = pairAt(point);
    return pair ? model_->link(pair->first, pair->second) : nullptr;
}

std::optional<std::pair<OrderNodeId, OrderNodeId>> RelationFigure::pairFor(QPointF from, QPointF to) const {
    return from == to && !linkAt(from) ? pairAt(from) : std::nullopt;
}

QString RelationFigure::tip(QPointF point) const {
    const auto pair = pairAt(point);
    return pair ? (linkAt(point) ? "" : "Double-click to add ") + model_->nodes[pair->first].name + " < " +
                      model_->nodes[pair->second].name
                : QString();
}

} // namespace chartroom::ui

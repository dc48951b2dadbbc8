#include "ui/chart/state_sets_figure.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
constexpr double setsMargin = 14, headerHeight = 52, rowHeight = 24, gutter = 12, originWidth = 26;
} // namespace

StateSetsFigure::StateSetsFigure(const Scene& scene, const std::vector<EdgeId>& edges)
    : ChartFigure(scene), sets_(analysis().record().sentence.size() + 1), lefts_{setsMargin},
      font_(figureFont(15, QFont::Medium)) {
    const std::size_t sampled = std::max<std::size_t>(3, 2000 / sets_.size());
    for (const EdgeId id : edges) sets_[edge(id).span.to].push_back(id);
    std::size_t rows = 1;
    for (const std::vector<EdgeId>& set : sets_) {
        double width = 96;
        for (const EdgeId id : std::span(set).first(std::min(set.size(), sampled)))
            width = std::max(width, widthOf(qt(analysis().label(id, Detail::Short)), font_) + 14);
        lefts_.push_back(lefts_.back() + std::min(width, 320.0) + originWidth + gutter);
        rows = std::max(rows, set.size());
    }
    size_ = {lefts_.back() - gutter + setsMargin, headerHeight + (static_cast<double>(rows) * rowHeight) + setsMargin};
}

QRectF StateSetsFigure::rowBox(std::size_t set, std::size_t row) const {
    return {lefts_[set], headerHeight + (static_cast<double>(row) * rowHeight), lefts_[set + 1] - lefts_[set] - gutter,
            rowHeight - 2};
}

void StateSetsFigure::paint(QPainter& painter, const QRectF& exposed) const {
    const QFont small = figureFont(12), title = figureFont(17, QFont::DemiBold);
    const auto firstRow = static_cast<std::size_t>(std::max(0.0, (exposed.top() - headerHeight) / rowHeight));
    for (std::size_t set = 0; set < sets_.size() && lefts_[set] < exposed.right(); ++set) {
        if (lefts_[set + 1] < exposed.left()) continue;
        for (std::size_t row = firstRow;
             row < sets_[set].size() && rowBox(set, row).top() < exposed.bottom() && scene().inChart(sets_[set][row]);
             ++row) {
            const EdgeId id = sets_[set][row];
            const QRectF box = rowBox(set, row), label = box.adjusted(0, 0, -originWidth, 0);
            if (edge(id).isInactive()) drawBox(painter, box, tint(theme().inactive, 0.09));
            drawEdgeLabel(painter, label, id,
                          elided(qt(analysis().label(id, Detail::Short)), font_, label.width() - 11), font_,
                          Qt::AlignLeft);
            drawLabel(painter, box.adjusted(0, 0, -5, 0), QString::number(edge(id).span.from), small, theme().faint,
                      Qt::AlignRight);
        }
        const QRectF head(lefts_[set], std::max(0.0, exposed.top()), rowBox(set, 0).width(), headerHeight - 6),
            text = head.adjusted(6, 16, -5, 0);
        if (head.top() > 0) painter.fillRect(head, theme().paper);
        const QString word = set > 0 ? "  " + qt(analysis().record().sentence.tokens[set - 1].text) : "";
        drawLabel(painter, text, elided(QString("S%1").arg(set) + word, title, text.width() - 28), title, theme().ink,
                  Qt::AlignLeft);
        drawLabel(painter, text, "from", small, theme().faint, Qt::AlignRight);
        painter.setPen(QPen(theme().faint, 1));
        painter.drawLine(head.bottomLeft(), head.bottomRight());
    }
}

EdgeId StateSetsFigure::edgeAt(QPointF point) const {
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(lefts_, point.x()) - lefts_.begin());
    if (after == 0 || after > sets_.size() || point.y() < headerHeight) return {};
    const auto row = static_cast<std::size_t>((point.y() - headerHeight) / rowHeight);
    return row < sets_[after - 1].size() && scene().inChart(sets_[after - 1][row]) ? sets_[after - 1][row] : EdgeId();
}

QRectF StateSetsFigure::placeOf(EdgeId id) const {
    const std::vector<EdgeId>& set = sets_[edge(id).span.to];
    const auto found = std::ranges::find(set, id);
    return found == set.end() ? QRectF() : rowBox(edge(id).span.to, static_cast<std::size_t>(found - set.begin()));
}

} // namespace chartroom::ui

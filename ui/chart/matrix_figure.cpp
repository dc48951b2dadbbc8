#include "ui/chart/matrix_figure.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <algorithm>
#include <set>

namespace chartroom::ui {
namespace {
constexpr double left = 40, top = 56, margin = 14, lineHeight = 20, padding = 4;
} // namespace

MatrixFigure::MatrixFigure(const Scene& scene, const std::vector<EdgeId>& edges)
    : ChartFigure(scene), words_(analysis().record().wholeSpan().to),
      listsActive_(analysis().options().strategy->invocation == Invocation::Cky), lines_(words_ + 1, 1), tops_{top},
      font_(figureFont(15, QFont::DemiBold)), smallFont_(figureFont(12)) {
    constexpr std::size_t mostLines = 4, sampled = 300;
    double width = 78;
    std::size_t measured = 0;
    for (const EdgeId id : edges) {
        Entries& entries = cells_[edge(id).span];
        const bool listed = edge(id).isInactive() || listsActive_;
        (listed ? entries.inactive : entries.active).push_back(id);
        if (edge(id).span.length() == 0) firstColumn_ = 0;
        std::size_t& lines = lines_[edge(id).span.from];
        lines = std::max(lines, std::min(mostLines, entries.inactive.size() + (entries.active.empty() ? 0 : 1)));
        if (listed && ++measured < sampled)
            width = std::max(width, widthOf(qt(analysis().label(id, Detail::Short)), font_) + 22);
    }
    for (Vertex at = 0; at < std::min<std::size_t>(words_, sampled); ++at)
        width = std::max(width, widthOf(qt(analysis().record().sentence.tokens[at].text), figureFont(18)) + 14);
    if (words_ == 0) firstColumn_ = 0;
    cellWidth_ = std::min(width, words_ > 6 ? 124.0 : 190.0);
    for (Vertex from = 0; from + firstColumn_ <= words_; ++from)
        tops_.push_back(tops_.back() + (static_cast<double>(lines_[from]) * lineHeight) + (2 * padding));
}

QSizeF MatrixFigure::size() const {
    return {left + ((words_ + 1 - firstColumn_) * cellWidth_) + margin, tops_.back() + margin};
}

Vertex MatrixFigure::rowAt(double y) const {
    return static_cast<Vertex>(std::upper_bound(tops_.begin() + 1, tops_.end() - 1, y) - tops_.begin() - 1);
}

QRectF MatrixFigure::placeOf(Span span) const {
    const Vertex row = std::min(span.from, words_ - firstColumn_); // an empty span at the end may have no row
    return {left + ((static_cast<double>(span.to) - firstColumn_) * cellWidth_), tops_[row], cellWidth_,
            tops_[row + 1] - tops_[row]};
}

std::optional<Span> MatrixFigure::spanAt(QPointF point) const {
    if (point.x() < left || point.y() < top || point.y() >= tops_.back()) return std::nullopt;
    const Span span{rowAt(point.y()), static_cast<Vertex>((point.x() - left) / cellWidth_) + firstColumn_};
    return span.from + firstColumn_ <= span.to && span.to <= words_ ? std::optional(span) : std::nullopt;
}

QRectF MatrixFigure::lineBox(Span span, std::size_t line) const {
    const QRectF cell = placeOf(span);
    return {cell.left() + padding, cell.top() + padding + (static_cast<double>(line) * lineHeight),
            cell.width() - (2 * padding), lineHeight};
}

MatrixFigure::Lines MatrixFigure::linesOf(Span span) const {
    const auto cell = cells_.find(span);
    if (cell == cells_.end()) return {};
    const auto present = [this](const std::vector<EdgeId>& edges) {
        return std::span(edges.begin(),
                         std::ranges::partition_point(edges, [this](EdgeId id) { return scene().inChart(id); }));
    };
    const auto inactive = present(cell->second.inactive);
    Lines lines{{}, 0, present(cell->second.active).size()};
    const std::size_t all = lines_[span.from], room = all - (inactive.size() > all || lines.moreActive > 0 ? 1 : 0);
    lines.listed.assign(inactive.begin(),
                        inactive.begin() + static_cast<std::ptrdiff_t>(std::min(room, inactive.size())));
    lines.moreInactive = inactive.size() - lines.listed.size();
    // What the moment is about is never among the unlisted.
    std::vector<EdgeId> wanted = scene().parents;
    wanted.push_back(scene().focus());
    for (const EdgeId id : wanted)
        if (lines.moreInactive > 0 && id && edge(id).span == span && std::ranges::count(lines.listed, id) == 0 &&
            std::ranges::count(inactive, id) > 0)
            lines.listed.back() = id;
    return lines;
}

void MatrixFigure::paintCell(QPainter& painter, Span span, bool withText) const {
    const Lines lines = linesOf(span);
    const QRectF box = placeOf(span).adjusted(1, 1, -1, -1);
    const bool marked = std::ranges::count(scene().marked, span) > 0;
    painter.fillRect(box, marked                 ? theme().marker
                          : lines.listed.empty() ? theme().panel
                                                 : tint(theme().inactive, withText ? 0.11 : 0.5));
    if (!withText) return;
    for (std::size_t line = 0; line < lines.listed.size(); ++line) {
        const EdgeId id = lines.listed[line];
        drawEdgeLabel(painter, lineBox(span, line), id,
                      elided(qt(analysis().label(id, Detail::Short)), font_, cellWidth_ - 16), font_);
    }
    const QString more = lines.moreInactive > 0 ? QString("+%1").arg(lines.moreInactive) : "",
                  active = lines.moreActive > 0 ? QString("%1 active").arg(lines.moreActive) : "";
    const QRectF last = lineBox(span, lines_[span.from] - 1).adjusted(2, 0, -2, 0);
    if (!more.isEmpty())
        drawLabel(painter, last, more, smallFont_, theme().inactive,
                  active.isEmpty() ? Qt::AlignHCenter : Qt::AlignLeft);
    if (!active.isEmpty())
        drawLabel(painter, last, active, smallFont_, theme().active,
                  more.isEmpty() ? Qt::AlignHCenter : Qt::AlignRight);
}

// The parents' cells, and under CKY the vertices at which the focus has been split so far.
void MatrixFigure::paintSplits(QPainter& painter) const {
    const EdgeId focus = scene().focus();
    if (!focus) return;
    const auto outline = [&](Span span, const QPen& pen) {
        if (span.from + firstColumn_ <= span.to)
            drawBox(painter, placeOf(span).adjusted(1, 1, -1, -1), Qt::NoBrush, pen, 3);
    };
    const Span span = edge(focus).span;
    std::set<Vertex> splits;
    if (listsActive_)
        analysis().chart().forEachDerivation(focus, [&](const Derivation& way) {
            if (way.rest && scene().inChart(way.daughter)) splits.insert(edge(way.daughter).span.from);
        });
    for (const Vertex split : splits)
        for (const Span part : {Span{span.from, split}, Span{split, span.to}})
            outline(part, QPen(theme().good, 1.5, Qt::DashLine));
    for (const EdgeId parent : scene().phase > 0.15 ? scene().parents : std::vector<EdgeId>())
        outline(edge(parent).span, QPen(theme().good, 1.8));
    outline(span, QPen(theme().current, 2.8));
    for (const Vertex split : splits) {
        const QRectF tag = centredAt({placeOf(Span{span.from, split}).right(), placeOf(span).top()}, {52, 17});
        drawBox(painter, tag, theme().good);
        drawLabel(painter, tag, QString("split %1").arg(split), smallFont_, theme().paper);
    }
}

void MatrixFigure::paint(QPainter& painter, const QRectF& exposed) const {
    const auto endAt = [this](double x) {
        return static_cast<Vertex>(std::clamp<double>((x - left) / cellWidth_, 0, words_ - firstColumn_)) +
               firstColumn_;
    };
    const Vertex firstRow = rowAt(exposed.top()), lastRow = rowAt(exposed.bottom());
    const Vertex firstEnd = endAt(exposed.left()), lastEnd = endAt(exposed.right());
    const bool withText = (lastRow - firstRow + 1.0) * (lastEnd - firstEnd + 1.0) < 5000;
    for (Vertex from = firstRow; from <= lastRow; ++from)
        for (Vertex to = std::max(firstEnd, from + firstColumn_); to <= lastEnd; ++to)
            paintCell(painter, {from, to}, withText);
    paintSplits(painter);

    // The headings stay in view.
    const QPointF corner(std::max(0.0, exposed.left()), std::max(0.0, exposed.top()));
    if (corner.x() > 0) painter.fillRect(QRectF(corner, QSizeF(left, exposed.height())), theme().paper);
    for (Vertex from = firstRow; from <= lastRow; ++from)
        drawLabel(painter, {corner.x(), tops_[from], left, tops_[from + 1] - tops_[from]}, QString::number(from),
                  figureFont(13), theme().faint);
    if (corner.y() > 0) painter.fillRect(QRectF(corner, QSizeF(exposed.width(), top)), theme().paper);
    const QFont wordFont = figureFont(18);
    for (Vertex to = firstEnd; to <= lastEnd; ++to) {
        const QRectF head(placeOf(Span{0, to}).left(), corner.y() + 8, cellWidth_, 24);
        const Token* token = to > 0 ? &analysis().record().sentence.tokens[to - 1] : nullptr;
        if (token)
            drawLabel(painter, head, elided(qt(token->text), wordFont, cellWidth_ - 4), wordFont,
                      token->words.empty() ? theme().bad : theme().ink);
        drawLabel(painter, head.translated(0, 22), QString("to %1").arg(to), smallFont_, theme().faint);
    }
    drawLabel(painter, {corner + QPointF(0, 30), QSizeF(left, 24)}, "from", smallFont_, theme().faint);
}

EdgeId MatrixFigure::edgeAt(QPointF point) const {
    const std::optional<Span> span = spanAt(point);
    if (!span) return {};
    const Lines lines = linesOf(*span);
    for (std::size_t line = 0; line < lines.listed.size(); ++line)
        if (lineBox(*span, line).contains(point)) return lines.listed[line];
    return {};
}

QString MatrixFigure::tip(QPointF point) const {
    const std::optional<Span> span = spanAt(point);
    if (!span || edgeAt(point)) return ChartFigure::tip(point);
    return qt(spanText(*span) + "  " + analysis().record().words(*span)).left(300) +
           "\nDouble-click to open this span as arcs.";
}

} // namespace chartroom::ui

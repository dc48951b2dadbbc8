#include "ui/chart/arc_figure.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace chartroom::ui {
namespace {
constexpr double vertexRadius = WordAxis::vertexRadius, numberAllowance = 34;

// How many words lie between a span and the focus; a little more for each that the two do not share.
double distanceOf(Span span, std::span<const Span> focus) {
    if (focus.empty()) return span.from;
    const auto apart = [](Vertex a, Vertex b) { return a > b ? static_cast<double>(a - b) : 0.0; };
    const Span centre = focus.front();
    return apart(span.from, centre.to) + apart(centre.from, span.to) +
           (0.2 * (apart(centre.from, span.from) + apart(span.to, centre.to)));
}

bool isScattered(const std::vector<Mark>& marks) { return !marks.empty() && marks.front().text.empty(); }

// A leg keeps close to its vertex until it is past the labels below it, and only then turns.
QPainterPath arcPath(double left, double right, double foot, const QRectF& label) {
    constexpr double round = 0.4, widestTurn = 40, highestTurn = 30;
    const double y = label.center().y(),
                 turn = std::min(std::clamp((right - left - label.width()) / 2, 6.0, widestTurn), (right - left) / 2),
                 rise = y + std::clamp(foot - y, -highestTurn, highestTurn);
    QPainterPath path({left, foot});
    path.lineTo(left, rise);
    path.cubicTo({left, y + (round * (rise - y))}, {left + (round * turn), y}, {left + turn, y});
    path.lineTo(right - turn, y);
    path.cubicTo({right - (round * turn), y}, {right, y + (round * (rise - y))}, {right, rise});
    path.lineTo(right, foot);
    return path;
}
} // namespace

ArcFigure::ArcFigure(ChartSubject subject, const Room& room) : ChartFigure(std::move(subject)) {
    const std::size_t omitted = gather(room);
    std::vector<Legend::Entry> lines{{Legend::Sign::Solid, "inactive"}, {Legend::Sign::Dashed, "active"}};
    QSizeF space = addLegend(lines, room);
    std::vector<ArcItem> items;
    for (const Detail detail : {Detail::Short, Detail::Brief}) {
        items = measureAll(detail);
        spread(items, room);
        folded_ = detail == Detail::Brief;
        if (axis_.granted) break;
    }
    ArcPlan plan = planArcs(items, axis_.xs, {axis_.width, room.folds ? space.height() : HUGE_VAL});
    if (plan.folded || omitted > 0) {
        const double before = space.height();
        lines.push_back({Legend::Sign::Thin,
                         omitted > 0 ? qt("folded, and " + withCommas(std::to_string(omitted)) + " more") : "folded"});
        space = addLegend(lines, room);
        if (room.folds && space.height() < before) plan = planArcs(items, axis_.xs, {axis_.width, space.height()});
        folded_ = true;
    }
    // The words keep to the middle until one side needs more.
    const double baseline = std::max(plan.above, std::min(space.height() / 2, space.height() - plan.below));
    adopt(plan, baseline);
    QRectF bounds(QPointF(axis_.xs.front() - vertexRadius, baseline - plan.above),
                  QPointF(axis_.xs.back() + vertexRadius, baseline + plan.below));
    for (const auto& [id, box] : places_.edges) bounds |= box;
    for (const Chip& chip : chips_) bounds |= chip.box;
    finish(bounds, room);
}

// Gives the number of edges that are too far from the focus to be drawn at all.
std::size_t ArcFigure::gather(const Room& room) {
    const std::size_t most = room.folds ? 400 : 3000;
    const std::vector<Span> focus = subject_.focus();
    const std::vector<ShownEdges::Entry> waiting = subject_.waiting();
    for (const auto entries : {subject_.edges->upTo(scene().cycle), std::span(waiting)})
        for (const ShownEdges::Entry& entry : entries)
            if (subject_.range.covers(entry.span)) drawn_.emplace_back(entry.id, distanceOf(entry.span, focus));
    if (const EdgeId id = scene().focus(); id && subject_.edges->admits(id)) needs_ = analysis().marks(id);
    std::erase_if(needs_, [this](const Mark& need) { return need.text.empty() || !subject_.range.covers(need.span); });
    if (drawn_.size() <= most) return 0;
    std::vector<double> distances;
    distances.reserve(drawn_.size());
    for (const auto& [id, distance] : drawn_) distances.push_back(distance);
    const auto cut = distances.begin() + static_cast<std::ptrdiff_t>(most);
    std::ranges::nth_element(distances, cut);
    return std::erase_if(drawn_, [&](const auto& each) { return each.second >= *cut && !scene().names(each.first); });
}

std::vector<ArcItem> ArcFigure::measureAll(Detail detail) {
    std::vector<ArcItem> items;
    items.reserve(needs_.size() + drawn_.size());
    for (const Mark& need : needs_)
        items.push_back({local(need.span), false, widthOf(qt(need.text), smallFont_) + 12, Want::Focus});
    for (const auto& [id, distance] : drawn_) {
        const Span span = edge(id).span;
        items.push_back({local(span), edge(id).isInactive(), measure(id, detail),
                         subject_.opened == span ? Want::Focus : subject_.want(id), distance,
                         isScattered(analysis().marks(id)) ? 8.0 : 0.0});
    }
    return items;
}

void ArcFigure::spread(const std::vector<ArcItem>& items, const Room& room) {
    WordAxisRequest request{
        subject_.range.length(),
        [this](Vertex at) {
            return widthOf(qt(analysis().record().sentence.tokens[subject_.range.from + at].text), wordFont_) + 4;
        },
        {},
        {},
        room.size.width(),
        room.folds};
    for (const Span span : subject_.focus())
        request.focus.insert(request.focus.end(), {local(span).from, local(span).to});
    // Where there is room, each label has that of a number too, so that the words need not move when it gets one.
    for (const ArcItem& item : items) {
        const Span gaps{item.span.from, std::max(item.span.to, item.span.from + 1)};
        request.wishes.push_back(
            {gaps, item.width + 12, item.want <= Want::Proposed ? Urgency::Focus : Urgency::Label});
        if (item.want == Want::Rest)
            request.wishes.push_back({gaps, item.width + 12 + numberAllowance, Urgency::Spare});
    }
    for (const int size : {19, 16, smallestType}) {
        wordFont_ = figureFont(size);
        axis_ = spreadWords(request);
        if (!axis_.crowded) break;
    }
    double widest = axis_.width;
    for (const ArcItem& item : items) widest = std::max(widest, item.want == Want::Focus ? item.width + 8 : 0);
    axis_.width = widest;
}

void ArcFigure::adopt(const ArcPlan& plan, double baseline) {
    places_.xs = axis_.xs;
    places_.ys = {baseline};
    for (std::size_t index = 0; index < plan.labels.size(); ++index) {
        const QRectF box = plan.labels[index].translated(0, baseline);
        if (index < needs_.size()) needBoxes_.push_back(box);
        else if (const EdgeId id = drawn_[index - needs_.size()].first; !box.isNull() || edge(id).span.length() > 0)
            places_.edges[id] = box;
    }
    stacks_ = plan.stacks;
    for (const ArcStack& stack : stacks_) {
        if (stack.folded == 0) continue;
        const Span span{subject_.range.from + stack.vertex, subject_.range.from + stack.vertex};
        const auto here = [&](const auto& each) { return edge(each.first).span == span; };
        const bool partly = std::ranges::any_of(places_.edges, here),
                   active = std::ranges::none_of(
                       drawn_, [&](const auto& each) { return here(each) && edge(each.first).isInactive(); });
        QString text = partly ? QString("%1 more").arg(stack.folded)
                              : qt(counted(stack.folded, active ? "prediction" : "empty edge"));
        if (widthOf(text, smallFont_) + 8 > stack.chip.width()) text = QString::number(stack.folded);
        QRectF box = stack.chip.translated(0, baseline);
        box.setWidth(std::min(box.width(), widthOf(text, smallFont_) + 16));
        chips_.push_back({box, text, span, true});
    }
}

QRectF ArcFigure::wordsBox(const Places& places, Span words) const {
    const auto x = [&](Vertex vertex) {
        return places.xs[std::clamp(vertex, subject_.range.from, subject_.range.to) - subject_.range.from];
    };
    return {QPointF(x(words.from), places.ys[0] - 14), QPointF(x(words.to), places.ys[0] + 14)};
}

void ArcFigure::paintArc(QPainter& painter, const Places& places, EdgeId id) const {
    const QRectF label = places.edges.at(id), words = wordsBox(places, edge(id).span);
    const Emphasis emphasis = scene().emphasis(id);
    const bool thin = label.isNull(), inactive = edge(id).isInactive();
    const QColor colour = thin && emphasis == Emphasis::Plain ? tint(scene().colour(id), 0.5) : scene().colour(id);
    const double width = thin                            ? 1
                         : emphasis >= Emphasis::Parent  ? 2.8
                         : emphasis >= Emphasis::Subtree ? 2
                                                         : 1.4,
                 side = inactive ? -1 : 1;
    painter.setOpacity(opacityOf(id));
    painter.strokePath(arcPath(words.left(), words.right(), words.center().y() + (side * 3), label),
                       !scene().inChart(id) ? dashedPen(colour, width, 2, 2.6)
                       : inactive || thin   ? QPen(colour, width)
                                            : dashedPen(colour, width, 6, 4));
    if (const std::vector<Mark> marks = thin ? std::vector<Mark>() : analysis().marks(id); isScattered(marks))
        for (const Mark& mark : marks) {
            const QRectF word = wordsBox(places, mark.span);
            drawBox(painter, centredAt({word.center().x(), label.center().y() - (side * 15)}, {word.width() * 0.7, 4}),
                    colour, Qt::NoPen, 2);
        }
    painter.setOpacity(1);
}

void ArcFigure::paintBehind(QPainter& painter, const Places& places, const QRectF& exposed) const {
    painter.setPen(dashedPen(tint(theme().faint, 0.7), 1.2, 1.5, 2.5));
    for (const ArcStack& stack : stacks_) {
        const double x = places.xs[stack.vertex], bottom = places.ys[0] + stack.bottom;
        painter.drawPolyline(QPolygonF({{x, places.ys[0]}, {x, bottom}, {x + 5, bottom}}));
    }
    std::vector<EdgeId> arcs;
    for (const auto& [id, label] : places.edges)
        if (edge(id).span.length() > 0 &&
            wordsBox(places, edge(id).span).united(label.adjusted(-1, -1, 1, 1)).intersects(exposed))
            arcs.push_back(id);
    std::ranges::stable_sort(arcs, {},
                             [&](EdgeId id) { return std::pair(!places.edges.at(id).isNull(), scene().emphasis(id)); });
    for (const EdgeId id : arcs) paintArc(painter, places, id);
    for (std::size_t index = 0; index < needs_.size(); ++index) {
        const QRectF words = wordsBox(places, needs_[index].span), box = needBoxes_[index];
        if (words.width() > 0)
            painter.strokePath(arcPath(words.left(), words.right(), words.center().y(), box), QPen(theme().bad, 2));
    }
    for (const auto& [id, label] : places.edges) {
        if (!label.intersects(exposed)) continue;
        painter.setOpacity(opacityOf(id));
        const bool outlined = edge(id).span.length() == 0 && !scene().names(id);
        const QColor outline = tint(scene().colour(id), 0.5);
        drawBox(painter, label, theme().paper,
                !outlined               ? QPen(Qt::NoPen)
                : edge(id).isInactive() ? QPen(outline, 1)
                                        : dashedPen(outline, 1, 4, 3));
    }
    painter.setOpacity(1);
    for (std::size_t index = 0; index < needs_.size(); ++index) {
        drawBox(painter, needBoxes_[index], tint(theme().bad, 0.13), QPen(theme().bad, 1.2));
        drawLabel(painter, needBoxes_[index], qt(needs_[index].text), smallFont_, theme().bad);
    }
}

void ArcFigure::paintWords(QPainter& painter, const Places& places, const QRectF& exposed) const {
    const double y = places.ys[0];
    for (const Span span : scene().marked)
        drawBox(painter, wordsBox(places, span).adjusted(span.length() > 0 ? 0 : -16, 0, span.length() > 0 ? 0 : 16, 0),
                theme().marker);
    const auto half = [this](Vertex at) { return axis_.numbered[at] ? vertexRadius : 3; };
    const Vertex words = subject_.range.length();
    for (Vertex at = 0, next = 0; at <= words && places.xs[at] < exposed.right() + vertexRadius; at = next) {
        for (next = at + 1; next < words && !axis_.shown[at] && !axis_.shown[next] && !axis_.numbered[next];) ++next;
        if (places.xs[std::min(next, words)] < exposed.left() - vertexRadius) continue;
        const QString number = QString::number(subject_.range.from + at);
        const QRectF circle =
            centredAt({places.xs[at], y},
                      {std::max(2 * half(at), axis_.numbered[at] ? widthOf(number, smallFont_) + 5 : 0), 2 * half(at)});
        drawBox(painter, circle, theme().paper, QPen(theme().faint, 1.3), half(at));
        if (axis_.numbered[at]) drawLabel(painter, circle, number, smallFont_, theme().ink);
        if (at == words) break;
        const QRectF gap(QPointF(places.xs[at] + half(at), y - 14), QPointF(places.xs[next] - half(next), y + 14));
        const Token& token = analysis().record().sentence.tokens[subject_.range.from + at];
        if (!axis_.shown[at]) drawBox(painter, gap.adjusted(0, 6, 0, -6), theme().paper);
        const bool unknown = axis_.shown[at] && token.words.empty();
        drawLabel(painter, gap, axis_.shown[at] ? qt(token.text) : "…", wordFont_,
                  unknown           ? theme().bad
                  : axis_.shown[at] ? theme().ink
                                    : theme().faint);
        if (!unknown) continue;
        painter.setPen(QPen(theme().bad, 2, Qt::DotLine));
        painter.drawLine(QLineF(gap.left() + 4, y + 13, gap.right() - 4, y + 13));
    }
}

// Arcs mean nothing without their words, so these stay at the rim when they would scroll away.
void ArcFigure::paintInFront(QPainter& painter, const Places& places, const QRectF& exposed) const {
    constexpr double half = 16;
    const double pinned = std::max(exposed.top() + half, std::min(places.ys[0], exposed.bottom() - half));
    painter.save();
    if (pinned != places.ys[0]) {
        painter.fillRect(QRectF(exposed.left(), pinned - half, exposed.width(), 2 * half), theme().panel);
        painter.translate(0, pinned - places.ys[0]);
    }
    paintWords(painter, places, exposed);
    painter.restore();
}

EdgeId ArcFigure::edgeAt(QPointF point) const {
    EdgeId nearest = ChartFigure::edgeAt(point);
    double distance = nearest ? 0 : 8;
    for (const auto& [id, label] : places_.edges) {
        const QRectF words = placeOf(edge(id).span);
        const double off = std::abs(label.center().y() - point.y());
        if (off >= distance || point.x() < words.left() || point.x() > words.right()) continue;
        nearest = id;
        distance = off;
    }
    return nearest;
}

std::optional<Span> ArcFigure::spanAt(QPointF point) const {
    if (subject_.range.length() == 0 || std::abs(point.y() - places_.ys[0]) > 14) return std::nullopt;
    const auto after = static_cast<Vertex>(std::ranges::upper_bound(places_.xs, point.x()) - places_.xs.begin());
    const Vertex word = subject_.range.from + std::clamp<Vertex>(after, 1, subject_.range.length()) - 1;
    return Span{word, word + 1};
}

std::optional<Span> ArcFigure::foldAt(QPointF point) const {
    const std::optional<Span> word = spanAt(point);
    return word && !axis_.shown[local(*word).from] ? word : ChartFigure::foldAt(point);
}

} // namespace chartroom::ui

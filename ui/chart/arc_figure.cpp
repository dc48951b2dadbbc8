#include "ui/chart/arc_figure.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <algorithm>

namespace chartroom::ui {
namespace {
constexpr double arcMargin = 18, vertexRadius = 11, levelHeight = 27, stackPitch = 24, labelHeight = 21, legRoom = 11,
                 needsHeight = 28, widestLabel = 330;
} // namespace

ArcFigure::ArcFigure(const Scene& scene, const std::vector<EdgeId>& edges, Span range,
                     IdVector<EdgeId, std::string> notes)
    : ChartFigure(scene), range_(range), notes_(std::move(notes)), inactiveFont_(figureFont(16, QFont::DemiBold)),
      activeFont_(figureFont(14, QFont::Medium)), wordFont_(figureFont(20)) {
    for (const EdgeId id : edges) {
        const QString text =
            (hasNote(id) ? "* " : "") + elided(qt(analysis().label(id, Detail::Short)), fontOf(id), widestLabel);
        const std::vector<Mark> marks = analysis().marks(id);
        arcs_.push_back({id,
                         edge(id).span,
                         text,
                         QRectF(0, 0, widthOf(text, fontOf(id)) + 12, labelHeight),
                         {},
                         !marks.empty() && marks.front().text.empty()});
        hasNeeds_ = hasNeeds_ || (!marks.empty() && !arcs_.back().scattered);
    }
    std::ranges::stable_sort(arcs_, {}, [](const Arc& arc) { return arc.span.length(); });
    spreadVertices();
    assignLevels();
    for (Arc& arc : arcs_) shape(arc);
}

void ArcFigure::spreadVertices() {
    std::vector<double> gaps, stacks(range_.length() + 1);
    for (Vertex at = range_.from; at < range_.to; ++at)
        gaps.push_back(widthOf(qt(analysis().record().sentence.tokens[at].text), wordFont_) + (2 * vertexRadius) + 26);
    for (const Arc& arc : arcs_)
        if (arc.span.length() == 0)
            stacks[arc.span.from - range_.from] = std::max(stacks[arc.span.from - range_.from], arc.label.width());
    const auto widen = [&](std::size_t from, std::size_t to, double needed) {
        for (std::size_t at = from; at < to; ++at) needed -= gaps[at];
        for (std::size_t at = from; at < to && needed > 0; ++at) gaps[at] += needed / static_cast<double>(to - from);
    };
    double left = 0, right = 0;
    for (const Arc& arc : arcs_) {
        if (arc.scattered) left = std::min(left, -arc.label.width());
        else widen(arc.span.from - range_.from, arc.span.to - range_.from, arc.label.width() + (2 * legRoom));
    }
    // A wide stack may reach past a vertex that has none.
    for (std::size_t at = 1, previous = 0; at < stacks.size(); ++at) {
        widen(previous, at, ((stacks[previous] + stacks[at]) / 2) + 8);
        if (stacks[at] > 0) previous = at;
    }
    xs_ = {0};
    for (const double gap : gaps) xs_.push_back(xs_.back() + gap);
    for (std::size_t at = 0; at < stacks.size(); ++at) {
        left = std::min(left, xs_[at] - std::max(stacks[at] / 2, vertexRadius));
        right = std::max(right, xs_[at] + std::max(stacks[at] / 2, vertexRadius));
    }
    for (double& position : xs_) position += arcMargin - left;
    size_.setWidth(right - left + (2 * arcMargin));
    for (Arc& arc : arcs_)
        if (arc.span.length() == 0) arc.label.setWidth(stacks[arc.span.from - range_.from]);
}

void ArcFigure::assignLevels() {
    std::vector<int> above(range_.length()), below(range_.length()), stacked(range_.length() + 1), levels;
    for (const Arc& arc : arcs_) {
        if (arc.span.length() == 0) {
            levels.push_back(stacked[arc.span.from - range_.from]++);
            continue;
        }
        const auto covered = arc.scattered ? std::span(below)
                                           : std::span(edge(arc.id).isInactive() ? above : below)
                                                 .subspan(arc.span.from - range_.from, arc.span.length());
        levels.push_back(std::ranges::max(covered) + 1);
        std::ranges::fill(covered, levels.back());
    }
    const auto highest = [](const std::vector<int>& skyline) {
        return skyline.empty() ? 0 : std::ranges::max(skyline);
    };
    baseline_ = arcMargin + (labelHeight / 2) + (highest(above) * levelHeight) + vertexRadius;
    const double lowerBase = baseline_ + vertexRadius + (hasNeeds_ ? needsHeight : 0);
    // A vertex's empty edges hang just under the arcs of the words that their labels reach.
    const auto stackTop = [&](const Arc& arc) {
        const double half = arc.label.width() / 2;
        const auto from = std::ranges::upper_bound(xs_, x(arc.span.from) - half) - xs_.begin() - 1,
                   to = std::ranges::lower_bound(xs_, x(arc.span.from) + half) - xs_.begin();
        return lowerBase + ((highest({below.begin() + std::max<std::ptrdiff_t>(from, 0),
                                      below.begin() + std::min(to, std::ssize(below))}) +
                             1.1) *
                            levelHeight);
    };
    double bottom = lowerBase + (highest(below) * levelHeight);
    for (std::size_t index = 0; index < arcs_.size(); ++index) {
        Arc& arc = arcs_[index];
        double y = edge(arc.id).isInactive() && !arc.scattered
                       ? baseline_ - vertexRadius - (levels[index] * levelHeight)
                       : lowerBase + (levels[index] * levelHeight);
        if (arc.span.length() == 0) y = stackTop(arc) + (levels[index] * stackPitch);
        arc.label.moveCenter({(x(arc.span.from) + x(arc.span.to)) / 2, y});
        if (arc.scattered) arc.label.moveRight(xs_.front());
        bottom = std::max(bottom, y);
    }
    size_.setHeight(bottom + labelHeight + arcMargin - 6);
}

void ArcFigure::shape(Arc& arc) const {
    const double left = x(arc.span.from), right = x(arc.span.to), y = arc.label.center().y();
    const double foot = baseline_ + (y < baseline_ ? -vertexRadius : vertexRadius);
    if (arc.scattered) {
        for (const Mark& mark : analysis().marks(arc.id)) {
            arc.path.moveTo(x(mark.span.from) + legRoom, y);
            arc.path.lineTo(x(mark.span.to) - legRoom, y);
        }
        return;
    }
    arc.path.moveTo(left, foot);
    if (arc.span.length() == 0) {
        arc.path.lineTo(left, arc.label.top());
        return;
    }
    // A leg keeps close to its vertex until it is past the labels below it, and only then turns.
    const double turn = std::min((right - left - arc.label.width()) / 2, 46.0),
                 rise = y + std::clamp(foot - y, -1.35 * levelHeight, 1.35 * levelHeight);
    constexpr double round = 0.4;
    arc.path.lineTo(left, rise);
    arc.path.cubicTo({left, y + (round * (rise - y))}, {left + (round * turn), y}, {left + turn, y});
    arc.path.lineTo(right - turn, y);
    arc.path.cubicTo({right - (round * turn), y}, {right, y + (round * (rise - y))}, {right, rise});
    arc.path.lineTo(right, foot);
}

QRectF ArcFigure::placeOf(Span words) const {
    return QRectF(QPointF(x(std::clamp(words.from, range_.from, range_.to)), baseline_ - 16),
                  QPointF(x(std::clamp(words.to, range_.from, range_.to)), baseline_ + 16));
}

void ArcFigure::paintWords(QPainter& painter, const QRectF& exposed) const {
    for (const Span span : scene().marked)
        drawBox(painter, placeOf(span).adjusted(span.length() > 0 ? 13 : -16, 0, span.length() > 0 ? -13 : 16, 0),
                theme().marker);
    const QFont numberFont = figureFont(12, QFont::Medium);
    const auto first = static_cast<Vertex>(
        std::max<std::ptrdiff_t>(std::ranges::lower_bound(xs_, exposed.left()) - xs_.begin() - 1, 0));
    for (Vertex at = range_.from + first; at <= range_.to && x(at) < exposed.right() + vertexRadius; ++at) {
        const QRectF circle = centredAt({x(at), baseline_}, {2 * vertexRadius, 2 * vertexRadius});
        drawBox(painter, circle, theme().paper, QPen(theme().faint, 1.3), vertexRadius);
        drawLabel(painter, circle, QString::number(at), numberFont, theme().ink);
        if (at == range_.to) break;
        const Token& token = analysis().record().sentence.tokens[at];
        drawLabel(painter, placeOf(Span{at, at + 1}), qt(token.text), wordFont_,
                  token.words.empty() ? theme().bad : theme().ink);
        if (!token.words.empty()) continue;
        painter.setPen(QPen(theme().bad, 2, Qt::DotLine));
        painter.drawLine(QLineF(x(at) + 22, baseline_ + 14, x(at + 1) - 22, baseline_ + 14));
    }
}

void ArcFigure::paintLine(QPainter& painter, const Arc& arc) const {
    const Emphasis emphasis = scene().emphasis(arc.id);
    QPen pen(scene().colour(arc.id), (emphasis >= Emphasis::Parent ? 2.8 : 1.5) + (arc.scattered ? 4 : 0),
             Qt::SolidLine, Qt::FlatCap);
    if (!edge(arc.id).isInactive()) pen.setDashPattern({6 / pen.widthF(), 4 / pen.widthF()});
    if (arc.span.length() == 0) pen = QPen(tint(theme().faint, 0.55), 1.2, Qt::DotLine);
    if (arc.scattered) {
        painter.setPen(QPen(theme().line, 1));
        painter.drawLine(QLineF(xs_.front(), arc.label.center().y(), x(arc.span.to) - legRoom, arc.label.center().y()));
    }
    QPainterPath path = arc.path;
    if (const double drawn = arc.id == scene().current() ? scene().progress(0.25, 0.75) : 1;
        drawn < 1 && !arc.scattered) {
        constexpr int pieces = 80;
        path = QPainterPath(arc.path.pointAtPercent(0));
        for (int piece = 1; piece <= pieces; ++piece) path.lineTo(arc.path.pointAtPercent(drawn * piece / pieces));
    }
    painter.strokePath(path, pen);
}

void ArcFigure::paintLabel(QPainter& painter, const Arc& arc) const {
    painter.setOpacity(arc.id == scene().current() ? scene().progress(0.4, 0.7) : 1);
    const bool stacked = arc.span.length() == 0;
    const QPen outline =
        stacked ? QPen(tint(scene().colour(arc.id), 0.6), 1, edge(arc.id).isInactive() ? Qt::SolidLine : Qt::DashLine)
                : QPen(Qt::NoPen);
    drawBox(painter, arc.label, hasNote(arc.id) ? theme().marker : theme().paper, outline);
    drawEdgeLabel(painter, arc.label, arc.id, arc.text, fontOf(arc.id));
    painter.setOpacity(1);
}

void ArcFigure::paintNeeds(QPainter& painter) const {
    if (!hasNeeds_ || !scene().focus()) return;
    const QFont font = figureFont(13, QFont::DemiBold);
    for (const Mark& need : analysis().marks(scene().focus())) {
        QRectF box = placeOf(need.span).adjusted(3, 0, -3, 0);
        box = centredAt({box.center().x(), baseline_ + 29},
                        {need.span.length() > 0 ? box.width() : widthOf(qt(need.text), font) + 12, 20});
        drawBox(painter, box, tint(theme().bad, 0.13), QPen(theme().bad, 1.2));
        drawLabel(painter, box, elided(qt(need.text), font, box.width() - 4), font, theme().bad);
    }
}

void ArcFigure::paint(QPainter& painter, const QRectF& exposed) const {
    std::vector<const Arc*> visible;
    for (const Arc& arc : arcs_)
        if (scene().inChart(arc.id) &&
            arc.path.controlPointRect().united(arc.label).adjusted(-3, -3, 3, 3).intersects(exposed))
            visible.push_back(&arc);
    std::ranges::stable_sort(visible, {}, [this](const Arc* arc) {
        return arc->span.length() > 0 ? 1 + static_cast<int>(scene().emphasis(arc->id)) : 0;
    });
    for (const Arc* arc : visible) paintLine(painter, *arc);
    for (const Arc* arc : visible) paintLabel(painter, *arc);
    // Arcs mean nothing without their words, so these stay at the rim when they would scroll away.
    const double above = 18, below = hasNeeds_ ? 42 : 18,
                 pinned = std::max(exposed.top() + above, std::min(baseline_, exposed.bottom() - below));
    painter.save();
    if (pinned != baseline_) {
        painter.fillRect(QRectF(exposed.left(), pinned - above, exposed.width(), above + below), theme().panel);
        painter.translate(0, pinned - baseline_);
    }
    paintWords(painter, exposed);
    paintNeeds(painter);
    painter.restore();
}

EdgeId ArcFigure::edgeAt(QPointF point) const {
    for (const Arc& arc : arcs_) {
        const QRectF top(QPointF(x(arc.span.from), arc.label.top()), QPointF(x(arc.span.to), arc.label.bottom()));
        if (scene().inChart(arc.id) && (arc.label.contains(point) || top.contains(point))) return arc.id;
    }
    return {};
}

std::optional<Span> ArcFigure::spanAt(QPointF point) const {
    if (range_.length() == 0 || std::abs(point.y() - baseline_) > 20) return std::nullopt;
    const auto after = static_cast<Vertex>(std::ranges::upper_bound(xs_, point.x()) - xs_.begin());
    const Vertex word = range_.from + std::clamp<Vertex>(after, 1, range_.length()) - 1;
    return Span{word, word + 1};
}

QRectF ArcFigure::placeOf(EdgeId id) const {
    const auto arc = std::ranges::find(arcs_, id, &Arc::id);
    return arc == arcs_.end() ? QRectF() : arc->label;
}

QString ArcFigure::tip(QPointF point) const {
    const EdgeId id = edgeAt(point);
    return ChartFigure::tip(point) + (id && hasNote(id) ? "\nOnly here. " + qt(notes_[id]) : QString());
}

} // namespace chartroom::ui

#include "ui/chart/chart_figure.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace chartroom::ui {

QString ChartFigure::tip(QPointF point) const {
    const EdgeId id = edgeAt(point);
    if (!id) return {};
    return qt(analysis().reference(id) + "  " + analysis().label(id, Detail::Full) + "  " + analysis().extent(id))
               .left(600) +
           "\n" + qt(analysis().remark(analysis().origin(id)).reason);
}

void ChartFigure::drawEdgeLabel(QPainter& painter, const QRectF& box, EdgeId id, const QString& text, const QFont& font,
                                int alignment) const {
    const Emphasis emphasis = scene_.emphasis(id);
    const QColor colour = scene_.colour(id);
    const bool filled = emphasis >= Emphasis::Current;
    if (emphasis >= Emphasis::Parent) drawBox(painter, box, filled ? colour : tint(colour, 0.13), QPen(colour, 1.2));
    drawLabel(painter, box.adjusted(6, 0, -6, 0), text, font, filled ? theme().paper : colour, alignment);
}

} // namespace chartroom::ui

#include "ui/figure/figure.h"

#include "ui/common/text.h"

#include <QFontMetricsF>
#include <QHash>
#include <QRegularExpression>

namespace chartroom::ui {

// Each step lays the same labels out again, and measuring them would be most of that work.
double widthOf(const QString& text, const QFont& font) {
    constexpr qsizetype mostRemembered = 50'000;
    static QHash<std::pair<QString, int>, double> known;
    if (known.size() > mostRemembered) known.clear();
    const int face = (font.pixelSize() * 4000) + (font.weight() * 4) + (font.italic() ? 2 : 0) +
                     ((font.styleStrategy() & QFont::PreferNoShaping) != 0 ? 1 : 0);
    double& width = known[{text, face}];
    if (width == 0) width = QFontMetricsF(font).horizontalAdvance(text);
    return width;
}

QStringList wrapped(const QString& text, const QFont& font, double width) {
    if (widthOf(text, font) <= width) return {text};
    static const QRegularExpression breaks("(?<=[ ,])(?! )");
    QStringList lines;
    for (const QString& word : text.split(breaks, Qt::SkipEmptyParts)) {
        if (!lines.isEmpty() && widthOf((lines.back() + word).trimmed(), font) <= width) lines.back() += word;
        else lines << word;
    }
    for (QString& line : lines) line = line.trimmed();
    return lines;
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QFont& font, const QColor& colour,
               int alignment) {
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(box,
                     alignment | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip | Qt::TextForceLeftToRight,
                     displayed(text));
}

void drawBox(QPainter& painter, const QRectF& box, const QBrush& fill, const QPen& pen, double radius) {
    painter.setPen(pen);
    painter.setBrush(fill);
    painter.drawRoundedRect(box, radius, radius);
}

QPen dashedPen(const QColor& colour, double width, double dash, double gap) {
    QPen pen(colour, width, Qt::SolidLine, Qt::FlatCap);
    pen.setDashPattern({dash / width, gap / width});
    return pen;
}

void drawFitted(QPainter& painter, const Figure& figure, const QRectF& box, double largest) {
    const QSizeF size = figure.size();
    const double scale = std::min({box.width() / size.width(), box.height() / size.height(), largest});
    painter.save();
    painter.translate(centredAt(box.center(), size * scale).topLeft());
    painter.scale(scale, scale);
    figure.paint(painter, QRectF({}, size));
    painter.restore();
}

} // namespace chartroom::ui

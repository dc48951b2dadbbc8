// A drawing that is laid out once and can then be painted anywhere: on screen, into a picture, or as TikZ.
#pragma once

#include <QFontMetricsF>
#include <QPainter>

namespace chartroom::ui {

class Figure {
public:
    Figure() = default;
    Figure(const Figure&) = delete;
    Figure& operator=(const Figure&) = delete;
    virtual ~Figure() = default;

    virtual QSizeF size() const = 0;
    /// Need paint only what meets `exposed`.
    virtual void paint(QPainter& painter, const QRectF& exposed) const = 0;
    /// Plain text.
    virtual QString tip(QPointF /*point*/) const { return {}; }
    /// A document in the figure's own LaTeX form; empty if it is to be traced as TikZ.
    virtual std::string latex() const { return {}; }
};

inline double widthOf(const QString& text, const QFont& font) { return QFontMetricsF(font).horizontalAdvance(text); }
inline QString elided(const QString& text, const QFont& font, double width) {
    return QFontMetricsF(font).elidedText(text, Qt::ElideRight, width);
}
inline QRectF centredAt(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width() / 2, size.height() / 2), size};
}

inline void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QFont& font,
                      const QColor& colour, int alignment = Qt::AlignHCenter) {
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(box, alignment | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
}

inline void drawBox(QPainter& painter, const QRectF& box, const QBrush& fill, const QPen& pen = Qt::NoPen,
                    double radius = 5) {
    painter.setPen(pen);
    painter.setBrush(fill);
    painter.drawRoundedRect(box, radius, radius);
}

} // namespace chartroom::ui

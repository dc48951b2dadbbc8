// A drawing that is laid out for its room and can then be painted anywhere: on screen, into a picture, or as TikZ.
// What does not fit is folded, never shrunk or cut.
#pragma once

#include <QPainter>

#include <functional>
#include <memory>

namespace chartroom::ui {

/// The smallest type of any figure, in the figure's own units. On a slide a unit is a pixel.
inline constexpr int smallestType = 14;

/// What a figure has to fit, in its units. A figure is larger only if its focus is, or if it may not fold.
struct Room {
    QSizeF size;
    bool folds = true;

    bool holds(QSizeF needed) const {
        return needed.width() <= size.width() + 0.01 && needed.height() <= size.height() + 0.01;
    }
};
inline constexpr QSizeF slideSize(1280, 720);

class Figure {
public:
    Figure() = default;
    Figure(const Figure&) = delete;
    Figure& operator=(const Figure&) = delete;
    virtual ~Figure() = default;

    virtual QSizeF size() const = 0;
    /// The part that an export keeps.
    virtual QRectF inked() const { return {{}, size()}; }
    /// Need paint only what meets `exposed`.
    virtual void paint(QPainter& painter, const QRectF& exposed) const = 0;
    /// Plain text.
    virtual QString tip(QPointF /*point*/) const { return {}; }
    /// A document in the figure's own LaTeX form; empty if it is to be traced as TikZ.
    virtual std::string latex() const { return {}; }
};

using FigureLayout = std::function<std::shared_ptr<const Figure>(const Room&)>;

double widthOf(const QString& text, const QFont& font);
/// Lines no wider than `width`, broken at spaces and commas. A longer word has a line to itself.
QStringList wrapped(const QString& text, const QFont& font, double width);
inline QRectF centredAt(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width() / 2, size.height() / 2), size};
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QFont& font, const QColor& colour,
               int alignment = Qt::AlignHCenter);
void drawBox(QPainter& painter, const QRectF& box, const QBrush& fill, const QPen& pen = Qt::NoPen, double radius = 5);
/// Dashes whose length does not depend on the pen's width.
QPen dashedPen(const QColor& colour, double width, double dash, double gap);
/// Paints a figure inside a box of another, centred, and enlarged by `largest` at most.
void drawFitted(QPainter& painter, const Figure& figure, const QRectF& box, double largest);

} // namespace chartroom::ui

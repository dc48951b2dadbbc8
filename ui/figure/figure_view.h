// Shows a figure, with scrolling and zoom. Until the user zooms, it fits the figure as far as that stays legible.
#pragma once

#include "ui/figure/figure.h"

#include <QAbstractScrollArea>

#include <functional>
#include <memory>
#include <optional>

namespace chartroom::ui {

class FigureView : public QAbstractScrollArea {
public:
    explicit FigureView(const QString& name, double largest = 1.7);

    void setFigure(std::shared_ptr<const Figure> figure);
    /// Shown in place of a figure.
    void setMessage(const QString& message);
    const std::shared_ptr<const Figure>& figure() const { return figure_; }
    const QString& message() const { return message_; }

    /// The share of the figure, up to 1, that a view of this size shows at once while it stays legible.
    double legibleShare(QSizeF room) const;
    double zoom() const { return zoom_; }
    void zoomBy(double factor);
    /// All of it, however small.
    void fit();
    /// Scrolls as little as possible.
    void reveal(const QRectF& part);
    QPoint toViewport(QPointF point) const { return ((point * zoom_) + origin()).toPoint(); }

    // In the figure's coordinates.
    std::function<void(QPointF)> clicked, doubleClicked;
    std::function<void(QPointF, QPoint global)> menuWanted;
    /// While the button is held, and once more on release. If it answers false, dragging scrolls.
    std::function<bool(QPointF from, QPointF to, bool released)> dragged;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    enum class Fit : std::uint8_t { Legibly, Wholly, No };
    QPointF origin() const;
    QPointF toFigure(QPointF point) const { return (point - origin()) / zoom_; }
    void arrange();

    std::shared_ptr<const Figure> figure_;
    QString message_;
    double largest_;
    double zoom_ = 1;
    Fit fit_ = Fit::Legibly;
    std::optional<QPointF> pressed_;
    QPointF last_;
    bool dragging_ = false;
};

} // namespace chartroom::ui

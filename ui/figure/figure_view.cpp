#include "ui/figure/figure_view.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

#include <cmath>

namespace chartroom::ui {
namespace {
constexpr double legible = 0.62; // the smallest zoom at which labels can be read
} // namespace

FigureView::FigureView(const QString& name, double largest) : largest_(largest) {
    named(this, name);
    setFrameShape(QFrame::NoFrame);
    setMinimumSize(120, 60);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
}

void FigureView::setFigure(std::shared_ptr<const Figure> figure) {
    figure_ = std::move(figure);
    message_.clear();
    if (fit_ == Fit::Wholly) fit_ = Fit::Legibly;
    arrange();
}

void FigureView::setMessage(const QString& message) {
    setFigure(nullptr);
    message_ = message;
}

double FigureView::legibleShare(QSizeF room) const {
    if (!figure_) return 1;
    const QSizeF needed = figure_->size() * legible * textScale();
    return std::clamp(room.width() / needed.width(), 0.0, 1.0) * std::clamp(room.height() / needed.height(), 0.0, 1.0);
}

void FigureView::arrange() {
    constexpr double comfortable = 0.85, scrollBarRoom = 20;
    const QSizeF size = figure_ ? figure_->size() : QSizeF(1, 1), room = maximumViewportSize() - QSize(2, 2);
    const double fitting =
        std::min({room.width() / size.width(), room.height() / size.height(), largest_ * textScale()});
    if (fit_ != Fit::No) zoom_ = std::max(fitting, 0.03);
    // What has to scroll in any case may as well use the width.
    if (fit_ == Fit::Legibly && fitting < legible * textScale())
        zoom_ =
            std::clamp((room.width() - scrollBarRoom) / size.width(), legible * textScale(), comfortable * textScale());
    const auto range = [](QScrollBar* bar, double length, int shown) {
        bar->setRange(0, static_cast<int>(std::clamp(length - shown, 0.0, 1e9)));
        bar->setPageStep(shown);
        bar->setSingleStep(30);
    };
    const bool fits = fit_ != Fit::No && zoom_ <= fitting; // then the scroll bars go, and their room is free
    range(horizontalScrollBar(), fits ? 0 : size.width() * zoom_, viewport()->width());
    range(verticalScrollBar(), fits ? 0 : size.height() * zoom_, viewport()->height());
    viewport()->update();
}

QPointF FigureView::origin() const {
    const QSizeF spare = QSizeF(viewport()->size()) - (figure_ ? figure_->size() * zoom_ : QSizeF());
    return {std::max(0.0, spare.width() / 2) - horizontalScrollBar()->value(),
            std::max(0.0, spare.height() / 2) - verticalScrollBar()->value()};
}

void FigureView::zoomBy(double factor) {
    const QPointF middle = viewport()->rect().center(), held = toFigure(middle);
    fit_ = Fit::No;
    zoom_ = std::clamp(zoom_ * factor, 0.03, 8.0);
    arrange();
    horizontalScrollBar()->setValue(qRound((held.x() * zoom_) - middle.x()));
    verticalScrollBar()->setValue(qRound((held.y() * zoom_) - middle.y()));
}

void FigureView::fit() {
    fit_ = Fit::Wholly;
    arrange();
}

void FigureView::reveal(const QRectF& part) {
    if (part.isNull()) return;
    const auto scroll = [this](QScrollBar* bar, double from, double to) {
        const double margin = std::min(std::max(36.0, 66 * zoom_), bar->pageStep() / 3.0); // clear of pinned words
        bar->setValue(qRound(std::min(std::max<double>(bar->value(), (to * zoom_) + margin - bar->pageStep()),
                                      (from * zoom_) - margin)));
    };
    scroll(horizontalScrollBar(), part.left(), part.right());
    scroll(verticalScrollBar(), part.top(), part.bottom());
}

void FigureView::paintEvent(QPaintEvent* event) {
    QPainter painter(viewport());
    painter.fillRect(event->rect(), theme().paper);
    if (!figure_) {
        painter.setPen(theme().faint);
        painter.drawText(viewport()->rect().adjusted(20, 4, -20, -4), Qt::AlignCenter | Qt::TextWordWrap, message_);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(origin());
    painter.scale(zoom_, zoom_);
    figure_->paint(painter, {toFigure({0, 0}), QSizeF(viewport()->size()) / zoom_});
}

void FigureView::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

void FigureView::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier)) zoomBy(std::pow(1.0015, event->angleDelta().y()));
    else QAbstractScrollArea::wheelEvent(event);
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !figure_) return;
    pressed_ = toFigure(last_ = event->position());
    dragging_ = false;
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    if (!pressed_ || !figure_) return;
    dragging_ = dragging_ || (event->position() - last_).manhattanLength() > 6;
    if (!dragging_ || (dragged && dragged(*pressed_, toFigure(event->position()), false))) return;
    const QPoint moved = (event->position() - std::exchange(last_, event->position())).toPoint();
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() - moved.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() - moved.y());
}

void FigureView::mouseReleaseEvent(QMouseEvent* event) {
    const auto from = std::exchange(pressed_, std::nullopt);
    if (!from || !figure_) return;
    if (dragging_ && dragged) dragged(*from, toFigure(event->position()), true);
    if (!dragging_ && clicked) clicked(*from);
}

void FigureView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (doubleClicked && figure_) doubleClicked(toFigure(event->position()));
    else mousePressEvent(event);
}

void FigureView::contextMenuEvent(QContextMenuEvent* event) {
    if (menuWanted && figure_) menuWanted(toFigure(event->pos()), event->globalPos());
}

bool FigureView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !figure_) return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), plainTip(figure_->tip(toFigure(help->pos()))), this);
    return true;
}

} // namespace chartroom::ui

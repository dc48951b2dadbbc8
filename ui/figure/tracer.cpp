#include "ui/figure/tracer.h"

#include <QPainterPath>

namespace chartroom::ui {
namespace {
class TracerDevice : public QPaintDevice {
public:
    TracerDevice(Tracer& engine, QSize size) : engine_(engine), size_(size) {}
    QPaintEngine* paintEngine() const override { return &engine_; }

protected:
    int metric(PaintDeviceMetric metric) const override {
        if (metric == PdmWidth || metric == PdmHeight) return metric == PdmWidth ? size_.width() : size_.height();
        if (metric == PdmDevicePixelRatioScaled) return static_cast<int>(devicePixelRatioFScale());
        return metric == PdmDevicePixelRatio ? 1 : 96;
    }

private:
    Tracer& engine_;
    QSize size_;
};
} // namespace

void Tracer::run(QSizeF size, const std::function<void(QPainter&)>& paint) {
    TracerDevice device(*this, size.toSize());
    QPainter tracing(&device);
    paint(tracing);
}

void Tracer::drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) {
    QPainterPath path;
    path.addPolygon(QList<QPointF>(points, points + count));
    if (mode != PolylineMode) path.closeSubpath();
    trace(path, mode == PolylineMode ? QBrush() : painter()->brush());
}

} // namespace chartroom::ui

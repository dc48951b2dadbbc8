// A paint engine that is told a drawing as paths and pieces of text, to write it in some other language.
#pragma once

#include <QPaintEngine>

#include <functional>

namespace chartroom::ui {

class Tracer : public QPaintEngine {
public:
    Tracer() : QPaintEngine(AllFeatures) {}
    void run(QSizeF size, const std::function<void(QPainter&)>& paint);

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*target*/, const QPixmap& /*pixmap*/, const QRectF& /*source*/) override {}
    void drawPath(const QPainterPath& path) override { trace(path, painter()->brush()); }
    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override;

private:
    /// With the painter's pen and transform.
    virtual void trace(const QPainterPath& path, const QBrush& brush) = 0;
};

} // namespace chartroom::ui

// A paint device that writes TikZ, so that whatever a figure paints can go into a LaTeX document with its text as text.
#include "core/report/latex.h"
#include "ui/common/theme.h"
#include "ui/figure/export.h"

#include <QPaintEngine>
#include <QPainterPath>

namespace chartroom::ui {
namespace {
class TikzEngine : public QPaintEngine {
public:
    explicit TikzEngine(double unit) : QPaintEngine(AllFeatures), unit_(unit) {}

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*target*/, const QPixmap& /*pixmap*/, const QRectF& /*source*/) override {}

    void drawPath(const QPainterPath& path) override { trace(path, painter()->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode) path.closeSubpath();
        trace(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }

    // Centred where it was, because TeX's letters are not as wide as ours.
    void drawTextItem(const QPointF& start, const QTextItem& item) override {
        const QFont font = item.font();
        const QString size = number(QFontInfo(font).pixelSize() * unit_ * painter()->transform().m11());
        body += QString("\\node[anchor=base, inner sep=0, text=%1, font=\\sffamily\\fontsize{%2}{%2}\\selectfont%3%4] "
                        "at %5 {%6};\n")
                    .arg(colour(painter()->pen().color()), size, font.weight() > QFont::Medium ? "\\bfseries" : "",
                         font.italic() ? "\\itshape" : "", point(start + QPointF(item.width() / 2, 0)),
                         QString::fromStdString(latexText(item.text().toStdString())));
    }

    QString body;

private:
    static QString number(double value) { return QString::number(value, 'f', 2); }
    static QString colour(const QColor& value) {
        return QString("{rgb,255:red,%1;green,%2;blue,%3}").arg(value.red()).arg(value.green()).arg(value.blue());
    }
    QString point(QPointF local) const {
        const QPointF at = painter()->transform().map(local) * unit_;
        return "(" + number(at.x()) + "," + number(-at.y()) + ")";
    }

    void trace(const QPainterPath& path, const QBrush& brush) {
        const QPen pen = painter()->pen();
        QStringList options;
        if (pen.style() != Qt::NoPen)
            options << "draw=" + colour(pen.color())
                    << "line width=" + number(std::max(pen.widthF(), 0.5) * unit_) + "pt";
        if (pen.style() > Qt::SolidLine) options << (pen.style() == Qt::DotLine ? "dotted" : "dashed");
        if (brush.style() != Qt::NoBrush) options << "fill=" + colour(brush.color());
        if (options.isEmpty() || path.isEmpty()) return;
        body += "\\path[" + options.join(", ") + "]";
        for (int index = 0; index < path.elementCount(); ++index) {
            const QPainterPath::Element element = path.elementAt(index);
            if (!element.isCurveTo()) {
                body += (element.isLineTo() ? " -- " : " ") + point(element);
                continue;
            }
            body += " .. controls " + point(element) + " and " + point(path.elementAt(index + 1)) + " .. " +
                    point(path.elementAt(index + 2));
            index += 2;
        }
        body += ";\n";
    }

    double unit_;
};

class TikzDevice : public QPaintDevice {
public:
    TikzDevice(TikzEngine& engine, QSize size) : engine_(engine), size_(size) {}
    QPaintEngine* paintEngine() const override { return &engine_; }

protected:
    int metric(PaintDeviceMetric metric) const override {
        if (metric == PdmWidth || metric == PdmHeight) return metric == PdmWidth ? size_.width() : size_.height();
        if (metric == PdmDevicePixelRatioScaled) return static_cast<int>(devicePixelRatioFScale());
        return metric == PdmDevicePixelRatio ? 1 : 96;
    }

private:
    TikzEngine& engine_;
    QSize size_;
};
} // namespace

std::string tikzDocument(const Figure& figure) {
    constexpr double largestPage = 5000; // points, well inside TeX's largest dimension
    const QRectF whole = figure.inked();
    TikzEngine engine(std::min(0.66, largestPage / std::max(whole.width(), whole.height())));
    TikzDevice device(engine, whole.size().toSize());
    QPainter painter(&device);
    if (theme().dark) painter.fillRect(whole, theme().paper);
    figure.paint(painter, whole);
    painter.end();
    return latexDocument("\\usepackage{type1cm}\n\\usepackage{tikz}\n",
                         "\\begin{tikzpicture}[x=1pt, y=1pt]\n" + engine.body.toStdString() + "\\end{tikzpicture}%\n");
}

} // namespace chartroom::ui

// A paint device that writes TikZ, so that whatever a figure paints can go into a LaTeX document with its text as text.
#include "core/report/latex.h"
#include "ui/common/theme.h"
#include "ui/figure/export.h"
#include "ui/figure/tracer.h"

#include <QPainterPath>

namespace chartroom::ui {
namespace {
class TikzEngine : public Tracer {
public:
    explicit TikzEngine(double unit) : unit_(unit) {}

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

    void trace(const QPainterPath& path, const QBrush& brush) override {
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

} // namespace

std::string tikzPicture(const Figure& figure, double unit) {
    TikzEngine engine(unit);
    engine.run(figure.inked().size(), [&](QPainter& painter) {
        if (theme().dark) painter.fillRect(figure.inked(), theme().paper);
        figure.paint(painter, figure.inked());
    });
    return "\\begin{tikzpicture}[x=1pt, y=1pt]\n" + engine.body.toStdString() + "\\end{tikzpicture}%\n";
}

std::string tikzDocument(const Figure& figure) {
    constexpr double largestPage = 5000; // points, well inside TeX's largest dimension
    const QRectF whole = figure.inked();
    return latexDocument("\\usepackage{fix-cm}\n\\usepackage{tikz}\n",
                         tikzPicture(figure, std::min(0.66, largestPage / std::max(whole.width(), whole.height()))));
}

} // namespace chartroom::ui

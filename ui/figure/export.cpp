#include "ui/figure/export.h"

#include "core/base/limits.h"
#include "ui/common/theme.h"
#include "ui/common/write_file.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include <cmath>

namespace chartroom::ui {
namespace {
void paintWhole(QPainter& painter, const Figure& figure, double scale) {
    const QRectF whole = figure.inked();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    painter.translate(-whole.topLeft());
    painter.fillRect(whole, theme().paper);
    figure.paint(painter, whole);
    painter.restore();
}

void writeBytes(const QString& path, const QBuffer& buffer) {
    writeFile(path, {buffer.data().constData(), static_cast<std::size_t>(buffer.data().size())});
}

// Qt names one font, and lets characters through that XML forbids.
QString portableSvg(QString svg) {
    static const QRegularExpression family("(<(?:g|text) [^>]*font-family=\")([^\"]*)\""),
        forbidden(R"([\x{0}-\x{8}\x{B}\x{C}\x{E}-\x{1F}\x{FFFE}\x{FFFF}])");
    return svg.replace(family, "\\1\\2, 'Helvetica Neue', Arial, sans-serif\"")
        .replace("<svg ", "<svg style=\"font-variant-ligatures: none; font-kerning: none\" ")
        .replace(forbidden, QString(QChar::ReplacementCharacter));
}

void writePdf(const QString& path, QSizeF size, const std::function<void(QPdfWriter&, QPainter&, double)>& paint) {
    constexpr double largestPage = 14'000; // points; viewers refuse more than 200 inches
    const double scale = std::min(1.0, largestPage / std::max(size.width(), size.height()));
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Chartroom");
    writer.setResolution(72);
    writer.setPageSize(QPageSize((size * scale).expandedTo({3, 3}), QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    paint(writer, painter, scale);
    painter.end();
    writeBytes(path, buffer);
}
} // namespace

void exportFigure(const Figure& figure, const QString& path) {
    const QString kind = QFileInfo(path).suffix().toLower();
    const QSizeF size = figure.inked().size();
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (kind == "tex") {
        const std::string own = figure.latex();
        writeFile(path, own.empty() ? tikzDocument(figure) : own);
    } else if (kind == "pdf") {
        writePdf(path, size, [&](QPdfWriter&, QPainter& painter, double scale) { paintWhole(painter, figure, scale); });
    } else if (kind == "svg") {
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setSize(size.toSize());
        generator.setViewBox(QRectF({}, size));
        generator.setTitle("Chartroom");
        generator.setDescription("");
        QPainter painter(&generator);
        paintWhole(painter, figure, 1);
        painter.end();
        writeFile(path, portableSvg(QString::fromUtf8(buffer.data())).toStdString());
    } else if (kind == "png") {
        pictureOf(figure).save(&buffer, "PNG");
        writeBytes(path, buffer);
    } else {
        throw InputError("the file's name must end in .svg, .png, .pdf, .tex or .html");
    }
}

QImage pictureOf(const Figure& figure) {
    const QSizeF size = figure.inked().size();
    const double scale = std::min(
        {2.0, 30'000 / std::max(size.width(), size.height()), std::sqrt(6e7 / (size.width() * size.height()))});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(theme().paper);
    QPainter painter(&image);
    paintWhole(painter, figure, scale);
    return image;
}

void exportPages(int count, QSizeF size, const std::function<std::shared_ptr<const Figure>(int)>& figure,
                 const QString& path) {
    writePdf(path, size, [&](QPdfWriter& writer, QPainter& painter, double scale) {
        for (int page = 0; page < count; ++page) {
            if (page > 0) writer.newPage();
            const auto shown = figure(page);
            paintWhole(painter, *shown, scale * size.width() / shown->size().width());
        }
    });
}

} // namespace chartroom::ui

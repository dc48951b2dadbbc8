#include "ui/figure/export.h"

#include "core/base/limits.h"
#include "ui/common/theme.h"
#include "ui/common/write_file.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <cmath>

namespace chartroom::ui {
namespace {
void paintWhole(QPainter& painter, const Figure& figure, double scale) {
    const QRectF whole({}, figure.size());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    painter.fillRect(whole, theme().paper);
    figure.paint(painter, whole);
    painter.restore();
}

void writeBytes(const QString& path, const QBuffer& buffer) {
    writeFile(path, {buffer.data().constData(), static_cast<std::size_t>(buffer.data().size())});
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
    const QSizeF size = figure.size();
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
        writeBytes(path, buffer);
    } else if (kind == "png") {
        const double scale = std::min(
            {2.0, 30'000 / std::max(size.width(), size.height()), std::sqrt(6e7 / (size.width() * size.height()))});
        QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
        image.fill(theme().paper);
        QPainter painter(&image);
        paintWhole(painter, figure, scale);
        painter.end();
        image.save(&buffer, "PNG");
        writeBytes(path, buffer);
    } else {
        throw InputError("the file's name must end in .svg, .png, .pdf or .tex");
    }
}

void exportPages(const Figure& figure, int pages, const std::function<QString(int)>& turn, const QString& path) {
    constexpr double captionHeight = 84, margin = 24;
    const QSizeF size(std::max(figure.size().width(), 720.0), figure.size().height() + captionHeight);
    writePdf(path, size, [&](QPdfWriter& writer, QPainter& painter, double scale) {
        for (int page = 0; page < pages; ++page) {
            if (page > 0) writer.newPage();
            const QString caption = turn(page);
            painter.save();
            painter.scale(scale, scale);
            painter.fillRect(QRectF({}, size), theme().paper);
            painter.setFont(figureFont(17));
            painter.setPen(theme().ink);
            painter.drawText(QRectF(margin, figure.size().height(), size.width() - (2 * margin), captionHeight),
                             Qt::AlignHCenter | Qt::TextWordWrap, caption);
            painter.translate((size.width() - figure.size().width()) / 2, 0);
            paintWhole(painter, figure, 1);
            painter.restore();
        }
    });
}

} // namespace chartroom::ui

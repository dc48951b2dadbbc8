// Figures as files. Each function throws InputError if the file cannot be written, and leaves an older one whole.
#pragma once

#include "ui/figure/figure.h"

#include <functional>

namespace chartroom::ui {

/// The extension chooses SVG, PNG, PDF or LaTeX.
void exportFigure(const Figure& figure, const QString& path);
/// A PDF with a page for each of `count` figures of this size, in points.
void exportPages(int count, QSizeF size, const std::function<std::shared_ptr<const Figure>(int)>& figure,
                 const QString& path);
QImage pictureOf(const Figure& figure);
/// `unit` is in points.
std::string tikzPicture(const Figure& figure, double unit);
/// A LaTeX document with the figure traced as TikZ.
std::string tikzDocument(const Figure& figure);

} // namespace chartroom::ui

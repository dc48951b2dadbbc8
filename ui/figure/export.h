// Figures as files. Each function throws InputError if the file cannot be written, and leaves an older one whole.
#pragma once

#include "ui/figure/figure.h"

#include <functional>

namespace chartroom::ui {

/// The extension chooses SVG, PNG, PDF or LaTeX.
void exportFigure(const Figure& figure, const QString& path);
/// A PDF with a page for each of `count` figures of a slide's size.
void exportSlides(int count, const std::function<std::shared_ptr<const Figure>(int)>& slide, const QString& path);
QImage pictureOf(const Figure& figure);
/// A LaTeX document with the figure traced as TikZ.
std::string tikzDocument(const Figure& figure);

} // namespace chartroom::ui

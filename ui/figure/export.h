// Figures as files. Each function throws InputError if the file cannot be written, and leaves an older one whole.
#pragma once

#include "ui/figure/figure.h"

#include <functional>

namespace chartroom::ui {

/// The extension chooses SVG, PNG, PDF or LaTeX.
void exportFigure(const Figure& figure, const QString& path);
/// A PDF of `pages` pages. `turn(page)` sets the figure up for a page and gives its caption.
void exportPages(const Figure& figure, int pages, const std::function<QString(int)>& turn, const QString& path);
/// A LaTeX document with the figure traced as TikZ.
std::string tikzDocument(const Figure& figure);

} // namespace chartroom::ui

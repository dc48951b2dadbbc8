// One palette, after Okabe and Ito's for colour-blind viewers. Colour never carries a meaning alone: line style, weight
// or a word always goes with it.
#pragma once

#include <QColor>
#include <QFont>

class QIcon;

namespace chartroom::ui {

struct Theme {
    bool dark = false;
    QColor paper, panel, line, ink, faint;
    QColor inactive; ///< blue
    QColor active;   ///< orange
    QColor current;  ///< purple
    QColor good;     ///< green, also for parents
    QColor bad;      ///< vermilion
    QColor marker;   ///< behind what is selected
};

const Theme& theme();
/// What a colour of the present theme, or a tint of one, is in the light or the dark theme.
QColor inTheme(const QColor& colour, bool dark);
/// Restyles the whole application.
void applyTheme(bool dark, double textScale);
/// While this lives, figures are drawn in the light theme, for paper.
class OnPaper {
public:
    OnPaper();
    OnPaper(const OnPaper&) = delete;
    OnPaper& operator=(const OnPaper&) = delete;
    ~OnPaper();

private:
    Theme before_;
};
double textScale();
/// No figure's text is shown smaller than this, unless the user zooms out.
double smallestPixels();
/// Inter turns "<-" into an arrow and swaps "+" for a glyph that PDFs cannot name, and Qt 6.4 can only prevent that by
/// not shaping at all. Text that needs shaping gets another typeface. True if that changes; then apply the theme.
bool setShaping(bool shaping);
inline constexpr double presentingScale = 1.3;

/// `share` of the colour, on paper.
QColor tint(const QColor& colour, double share);
/// In pixels and unhinted, so that a figure keeps its proportions at any zoom.
QFont figureFont(int pixels, QFont::Weight weight = QFont::Normal, bool italic = false);
QFont codeFont();

enum class Glyph : std::uint8_t { ToStart, Back, Play, Pause, Forward, ToEnd, Application };
QIcon icon(Glyph glyph);

QString coloured(const QString& markup, const QColor& colour);
/// A word that can be looked up. On a projector it is not underlined.
QString termMarkup(std::string_view mention, const QColor& colour);
QString link(const QString& target, const QString& markup);

} // namespace chartroom::ui

#include "ui/common/theme.h"

#include <QApplication>
#include <QFontDatabase>
#include <QIcon>
#include <QPainter>
#include <QPainterPath>
#include <QStyle>
#include <QVector3D>

#include <cmath>

namespace chartroom::ui {
namespace {
Theme themeFor(bool dark) {
    if (dark)
        return {true,     0x14171C, 0x1E232B, 0x39414D, 0xE8EBEF, 0x9BA5B3,
                0x62BBF0, 0xEDAE3B, 0xEC96CE, 0x3FCB9F, 0xFF8A57, 0x4E4718};
    return {false,    0xFFFFFF, 0xF3F5F8, 0xD3D9E0, 0x1A2029, 0x626C7A,
            0x0067A5, 0xA56200, 0xA62E7E, 0x007F5C, 0xC24400, 0xFFF0A6};
}

struct Look {
    Theme theme = themeFor(false);
    double scale = 1;
    bool shaping = false;
};

Look& look() {
    static Look current;
    return current;
}

QFont plainFont() {
    QFont font(look().shaping ? QStringList{"Noto Sans", "DejaVu Sans", "Segoe UI", "Helvetica Neue"}
                              : QStringList{"Inter", "Segoe UI", "Helvetica Neue", "Noto Sans", "DejaVu Sans"});
    font.setStyleStrategy(look().shaping ? QFont::PreferDefault : QFont::PreferNoShaping);
    return font;
}

QPalette paletteOf(const Theme& colours) {
    QPalette palette(colours.panel, colours.panel);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, colours.ink);
        palette.setColor(QPalette::Disabled, role, tint(colours.faint, 0.65));
    }
    palette.setColor(QPalette::Base, colours.paper);
    palette.setColor(QPalette::Button, colours.dark ? colours.line : colours.paper);
    palette.setColor(QPalette::AlternateBase, colours.panel);
    palette.setColor(QPalette::ToolTipBase, colours.paper);
    palette.setColor(QPalette::PlaceholderText, colours.faint);
    palette.setColor(QPalette::Highlight, tint(colours.inactive, 0.3));
    palette.setColor(QPalette::Link, colours.inactive);
    return palette;
}

QString styleSheetOf(const Theme& colours) {
    return QString(R"(
        QToolBar { border: none; border-bottom: 1px solid %1; padding: 5px 6px; spacing: 5px; background: %2; }
        QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 3px 6px; }
        QToolButton:hover { border-color: %1; }
        QToolButton:checked, QToolButton:pressed { background: %6; }
        QToolButton::menu-indicator { image: none; }
        QTabWidget::pane { border: none; border-top: 1px solid %1; }
        QTabBar { font-size: %8pt; }
        QTabBar::tab { padding: 6px 12px; border: none; border-bottom: 2px solid transparent; color: %4; }
        QTabBar::tab:selected { color: %7; border-bottom-color: %5; }
        QSplitter::handle { background: %1; }
        QHeaderView::section { background: %2; border: none; border-bottom: 1px solid %1; padding: 4px 6px; color: %4; }
        QLabel[role="heading"] { color: %4; font-weight: 600; padding: 7px 10px 6px; }
        QWidget[role="paper"] { background: %3; }
        QWidget[role="notice"] { background: %6; }
        QStatusBar { border-top: 1px solid %1; } QStatusBar::item { border: none; }
        QSlider::groove:horizontal { height: 4px; background: %1; border-radius: 2px; }
        QSlider::sub-page:horizontal { background: %5; border-radius: 2px; }
        QSlider::handle:horizontal { width: 14px; margin: -5px 0; border-radius: 7px; background: %5; }
        QScrollBar { background: %3; border: none; } QScrollBar:vertical { width: 11px; } QScrollBar:horizontal { height: 11px; }
        QScrollBar::handle { background: %1; border-radius: 3px; margin: 2px; min-width: 7px; min-height: 7px; }
        QScrollBar::handle:vertical { min-height: 24px; } QScrollBar::handle:horizontal { min-width: 24px; }
        QScrollBar::handle:hover { background: %4; }
        QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
        QScrollBar::add-page, QScrollBar::sub-page { background: none; }
        QCheckBox::indicator:unchecked, QListWidget::indicator:unchecked { border: 1px solid %4; border-radius: 2px; background: %3; }
        QToolTip { color: %7; background: %3; border: 1px solid %1; padding: 4px; })")
        .arg(colours.line.name(), colours.panel.name(), colours.paper.name(), colours.faint.name(),
             colours.inactive.name(), tint(colours.inactive, 0.16).name(), colours.ink.name(),
             QString::number(QApplication::font().pointSizeF()));
}

void paintApplicationIcon(QPainter& painter) {
    painter.setBrush(QColor(0x0067A5));
    painter.drawRoundedRect(QRectF(1, 1, 22, 22), 5, 5);
    painter.setPen(QPen(Qt::white, 1.5, Qt::SolidLine, Qt::RoundCap));
    for (const QRectF& bounds : {QRectF(5, 6, 14, 22), QRectF(5, 12.5, 7, 9), QRectF(12, 12.5, 7, 9)})
        painter.drawArc(bounds, 0, 180 * 16);
}
} // namespace

const Theme& theme() { return look().theme; }
OnPaper::OnPaper() : before_(std::exchange(look().theme, themeFor(false))) {}
OnPaper::~OnPaper() { look().theme = before_; }
double textScale() { return look().scale; }
double smallestPixels() { return textScale() > 1 ? 14 * textScale() / presentingScale : 12; }
bool setShaping(bool shaping) { return std::exchange(look().shaping, shaping) != shaping; }

void applyTheme(bool dark, double textScale) {
    static const double systemSize = std::max(QApplication::font().pointSizeF(), 10.0);
    look() = {themeFor(dark), textScale, look().shaping};
    qApp->setStyleSheet({});
    if (QApplication::style()->name() != "fusion") QApplication::setStyle("fusion");
    QApplication::setPalette(paletteOf(theme()));
    QFont font = plainFont();
    font.setPointSizeF(systemSize * textScale);
    QApplication::setFont(font);
    qApp->setStyleSheet(styleSheetOf(theme()));
}

QColor tint(const QColor& colour, double share) {
    const QColor& paper = theme().paper;
    const auto mix = [&](float a, float b) { return static_cast<float>((a * share) + (b * (1 - share))); };
    return QColor::fromRgbF(mix(colour.redF(), paper.redF()), mix(colour.greenF(), paper.greenF()),
                            mix(colour.blueF(), paper.blueF()));
}

QColor inTheme(const QColor& colour, bool dark) {
    const auto fromPaper = [](const QColor& one, const Theme& in) {
        return QVector3D(one.redF() - in.paper.redF(), one.greenF() - in.paper.greenF(),
                         one.blueF() - in.paper.blueF());
    };
    const Theme other = themeFor(dark);
    if (dark == theme().dark) return colour;
    const QVector3D wanted = fromPaper(colour, theme());
    QVector3D found;
    float least = HUGE_VALF;
    for (const auto role : {&Theme::ink, &Theme::faint, &Theme::line, &Theme::panel, &Theme::inactive, &Theme::active,
                            &Theme::current, &Theme::good, &Theme::bad, &Theme::marker}) {
        const QVector3D whole = fromPaper(theme().*role, theme());
        const float share = std::clamp(QVector3D::dotProduct(wanted, whole) / whole.lengthSquared(), 0.0F, 1.0F),
                    error = (wanted - (share * whole)).length();
        if (error < least) found = share * fromPaper(other.*role, other);
        least = std::min(least, error);
    }
    return QColor::fromRgbF(other.paper.redF() + found.x(), other.paper.greenF() + found.y(),
                            other.paper.blueF() + found.z());
}

QFont figureFont(int pixels, QFont::Weight weight, bool italic) {
    QFont font = plainFont();
    font.setWeight(weight);
    font.setItalic(italic);
    font.setPixelSize(pixels);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(static_cast<QFont::StyleStrategy>(font.styleStrategy() | QFont::NoSubpixelAntialias));
    return font;
}

QFont codeFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setPointSizeF(QApplication::font().pointSizeF() * 0.97);
    font.setStyleStrategy(plainFont().styleStrategy());
    return font;
}

QIcon icon(Glyph glyph) {
    QPixmap pixmap(192, 192);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(8, 8);
    painter.setPen(Qt::NoPen);
    painter.setBrush(glyph == Glyph::Play || glyph == Glyph::Pause ? theme().inactive : theme().ink);
    if (glyph == Glyph::ToStart || glyph == Glyph::Back) painter.setTransform(QTransform(-1, 0, 0, 1, 24, 0), true);
    if (glyph == Glyph::Application) paintApplicationIcon(painter);
    else if (glyph == Glyph::Play) painter.drawPolygon(QPolygonF({{6, 3}, {21, 12}, {6, 21}}));
    else if (glyph == Glyph::Pause) painter.drawRects(QList<QRectF>{{6, 4, 4.5, 16}, {13.5, 4, 4.5, 16}});
    else {
        painter.setPen(QPen(theme().ink, 2.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        const bool jumps = glyph == Glyph::ToStart || glyph == Glyph::ToEnd;
        painter.drawPolyline(QPolygonF({{9, 5.5}, {15.5, 12}, {9, 18.5}}).translated(jumps ? -3 : 0, 0));
        if (jumps) painter.drawLine(QLineF(17.5, 5.5, 17.5, 18.5));
    }
    painter.end();
    return pixmap;
}

QString coloured(const QString& markup, const QColor& colour) {
    return QString("<span style='color:%1'>%2</span>").arg(colour.name(), markup);
}
QString termMarkup(std::string_view mention, const QColor& colour) {
    const QString text = QString::fromUtf8(mention.data(), static_cast<qsizetype>(mention.size()));
    return coloured(textScale() > 1 ? text : "<u>" + text + "</u>", colour);
}
QString link(const QString& target, const QString& markup) {
    return QString("<a href='%1' style='text-decoration:none'>%2</a>").arg(target, coloured(markup, theme().inactive));
}

} // namespace chartroom::ui

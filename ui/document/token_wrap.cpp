#include "ui/document/token_wrap.h"

#include <QFontMetricsF>
#include <QTextBlock>

namespace chartroom::ui {

qsizetype rowEnd(const QString& line, qsizetype from, qsizetype fitting) {
    if (fitting >= line.size()) return line.size();
    // Qt never breaks before these, even after a space.
    const auto canStartRow = [&](qsizetype at) {
        return line[at - 1].isSpace() && !line[at].isSpace() && !QStringView(u")]}/,.;:!?").contains(line[at]);
    };
    qsizetype space = 0;
    for (qsizetype at = fitting; at > from; --at) {
        if (!canStartRow(at)) continue;
        if (line[at] == '|' && at - from > (fitting - from) / 2) return at;
        space = std::max(space, at);
    }
    for (qsizetype at = fitting + 1; space == 0 && at <= line.size(); ++at)
        if (at == line.size() || canStartRow(at)) space = at;
    return space;
}

QRectF TokenWrapLayout::blockBoundingRect(const QTextBlock& block) const {
    constexpr int longestWrapped = 20'000;
    const QRectF plain = QPlainTextDocumentLayout::blockBoundingRect(block);
    QTextLayout* layout = block.layout();
    if (!layout || layout->lineCount() < 2 || layout->lineAt(1).x() != layout->lineAt(0).x() ||
        block.length() > longestWrapped)
        return plain;
    const QString text = block.text();
    const QFontMetricsF metrics(document()->defaultFont());
    const double left = layout->lineAt(0).x(), width = layout->lineAt(0).width(),
                 hang = metrics.horizontalAdvance("   ");
    double y = 0;
    layout->beginLayout();
    for (QTextLine row = layout->createLine(); row.isValid(); row = layout->createLine()) {
        const double indent = row.lineNumber() > 0 ? hang : 0;
        row.setLeadingIncluded(true);
        row.setLineWidth(width - indent);
        const qsizetype fitting = row.textStart() + row.textLength(), end = rowEnd(text, row.textStart(), fitting);
        if (end != fitting)
            row.setLineWidth(metrics.horizontalAdvance(text.mid(row.textStart(), end - row.textStart())) + 1);
        row.setPosition({left + indent, y});
        y += row.height();
    }
    layout->endLayout();
    QTextBlock(block).setLineCount(layout->lineCount());
    return QPlainTextDocumentLayout::blockBoundingRect(block);
}

} // namespace chartroom::ui

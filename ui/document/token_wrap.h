// Lays a grammar's lines out so that they wrap between tokens only, and hang. Qt's own rules, being those of prose,
// would break "->" and "S/NP".
#pragma once

#include <QPlainTextDocumentLayout>

namespace chartroom::ui {

class TokenWrapLayout : public QPlainTextDocumentLayout {
public:
    using QPlainTextDocumentLayout::QPlainTextDocumentLayout;
    /// The editor asks this before it draws a line or finds a place in it.
    QRectF blockBoundingRect(const QTextBlock& block) const override;
};

/// Where a row that starts at `from` ends, if the text up to `fitting` has room: before an alternative if that wastes
/// little, else after a space. A token that is longer than the row stays whole.
qsizetype rowEnd(const QString& line, qsizetype from, qsizetype fitting);

} // namespace chartroom::ui

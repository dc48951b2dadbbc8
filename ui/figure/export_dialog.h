#pragma once

#include "core/report/table.h"
#include "ui/figure/figure.h"

#include <functional>

namespace chartroom::ui {

/// Asks for a file's name, and gives it the chosen filter's extension if it has none. Empty if the user declines.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters);

/// Asks where to, and writes the figure or, as CSV or JSON, the table. Gives what went wrong, if anything did.
QString askAndExport(QWidget* parent, const QString& suggestion,
                     const std::function<std::shared_ptr<const Figure>()>& figure, const Table* table);

} // namespace chartroom::ui

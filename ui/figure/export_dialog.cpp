#include "ui/figure/export_dialog.h"

#include "core/base/limits.h"
#include "ui/common/text.h"
#include "ui/common/write_file.h"
#include "ui/figure/export.h"

#include <QFileDialog>

namespace chartroom::ui {

QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters) {
    QFileDialog dialog(parent, title, suggestion);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useSuffixOf = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).section(' ', 0, 0).remove(')'));
    };
    useSuffixOf(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

QString askAndExport(QWidget* parent, const QString& suggestion,
                     const std::function<std::shared_ptr<const Figure>()>& figure, const Table* table) {
    if (!figure()) return "This view has nothing to export.";
    QStringList filters{"SVG picture (*.svg)", "PNG picture (*.png)", "PDF (*.pdf)", "LaTeX (*.tex)"};
    if (table) filters << "CSV table (*.csv)" << "JSON table (*.json)";
    const QString path = askSavePath(parent, "Export", suggestion, filters);
    try {
        if (table && (path.endsWith(".csv") || path.endsWith(".json")))
            writeFile(path, table->render(path.endsWith(".csv") ? Form::Csv : Form::Json));
        else if (const auto shown = figure(); shown && !path.isEmpty()) exportFigure(*shown, path);
        return {};
    } catch (const InputError& error) {
        return "Could not export to " + path + ": " + qt(error.what()) + ".";
    }
}

} // namespace chartroom::ui

#include "ui/compare/experiment_window.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/compare/plot.h"
#include "ui/compare/table_view.h"
#include "ui/figure/export_dialog.h"

#include <QPushButton>
#include <QSplitter>

namespace chartroom::ui {
namespace {
// A table with a Length column is drawn as its last plotted column against length, one line for each kind of row.
PlotData plotOf(const Table& table) {
    if (table.columns[1].id == "length") {
        PlotData data{PlotData::Kind::Lines, "Length of the original sentence", qt(table.columns.back().title)};
        for (const auto& row : table.rows) {
            if (data.series.empty() || data.series.back().name != qt(row[0].text))
                data.series.push_back({qt(row[0].text)});
            data.series.back().points.emplace_back(row[1].value, row.back().value);
        }
        return data;
    }
    PlotData data{PlotData::Kind::Bars, qt(table.columns[0].title), qt(table.plotAxis)};
    for (const auto& row : table.rows) data.categories << qt(row[0].text);
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (!table.columns[column].plotted) continue;
        data.series.push_back({qt(table.columns[column].title)});
        for (const auto& row : table.rows)
            data.series.back().points.emplace_back(static_cast<double>(data.series.back().points.size()),
                                                   row[column].value);
    }
    return data;
}
} // namespace

ExperimentWindow::ExperimentWindow(const Experiment& experiment, QWidget* parent) : QDialog(parent) {
    named(this, "Experiment");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(qt(experiment.name));
    resize(parent->size().boundedTo({1100, 820}) - QSize(80, 50));
    QLabel *title = heading(qt(experiment.name)), *notes = named(plainLabel(), "Notes");
    notes->setWordWrap(true);
    notes->setMargin(8);
    auto* plot = new Plot("Experiment plot");
    auto* table = new TableView("Experiment table");
    auto* notice = new Notice;
    plot->setMessage("Working…");
    QPushButton* save = button("Export…", [this, plot, table, notice, name = qt(experiment.id)] {
        if (const QString problem = askAndExport(
                this, name, [=] { return plot->figure(table->rows().table()); }, &table->rows().table());
            !problem.isEmpty())
            notice->tell(problem);
    });
    stack(this, {notice, title, split("Experiment parts", Qt::Vertical, {{plot, 58}, {table, 42}}), notes,
                 row({nullptr, save, button("Close", [this] { close(); })})});
    connect(&job_, &Job::failed, plot, &Plot::setMessage);
    job_.start(experiment.run, [=](const Table& result) {
        title->setText(qt(result.title));
        notes->setText(qt(joined(result.notes, " ")));
        plot->setData(plotOf(result));
        table->setTable(result);
    });
}

} // namespace chartroom::ui

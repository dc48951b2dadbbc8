#include "ui/compare/table_view.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QHeaderView>

#include <algorithm>
#include <numeric>

namespace chartroom::ui {
namespace {
QString twoLines(QString title) {
    qsizetype best = -1;
    for (qsizetype at = title.indexOf(' '); at >= 0; at = title.indexOf(' ', at + 1))
        if (best < 0 || std::abs((2 * at) - title.size()) < std::abs((2 * best) - title.size())) best = at;
    return best < 0 ? title : title.replace(best, 1, '\n');
}
} // namespace

void TableModel::setTable(Table table) {
    beginResetModel();
    table_ = std::move(table);
    order_.resize(table_.rows.size());
    std::iota(order_.begin(), order_.end(), 0);
    endResetModel();
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const TableCell& cell = table_.rows[sourceRow(index.row())][static_cast<std::size_t>(index.column())];
    if (role == Qt::TextAlignmentRole)
        return static_cast<int>(Qt::AlignVCenter |
                                (cell.kind == TableCell::Kind::Text ? Qt::AlignLeft : Qt::AlignRight));
    if (role != Qt::DisplayRole) return {};
    return cell.isNumeric() && cell.text.size() > 18 ? QString::number(cell.value, 'g', 4) : qt(cell.shown());
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) return {};
    if (role == Qt::TextAlignmentRole && !order_.empty()) return data(index(0, section), role);
    return role == Qt::DisplayRole ? twoLines(qt(table_.columns[static_cast<std::size_t>(section)].title)) : QVariant();
}

void TableModel::sort(int column, Qt::SortOrder order) {
    if (column < 0 || column >= columnCount()) return;
    const auto key = [&](std::size_t row) {
        const TableCell& cell = table_.rows[row][static_cast<std::size_t>(column)];
        return std::tie(cell.kind, cell.value, cell.text);
    };
    beginResetModel();
    std::ranges::stable_sort(order_, [&](std::size_t a, std::size_t b) {
        return order == Qt::AscendingOrder ? key(a) < key(b) : key(b) < key(a);
    });
    endResetModel();
}

void styleTable(QTableView& view) {
    view.setFrameShape(QFrame::NoFrame);
    view.setShowGrid(false);
    view.setWordWrap(false);
    view.setAlternatingRowColors(true);
    view.setTabKeyNavigation(false);
    view.setSelectionBehavior(QAbstractItemView::SelectRows);
    view.setSelectionMode(QAbstractItemView::SingleSelection);
    view.verticalHeader()->hide();
    view.verticalHeader()->setDefaultSectionSize(view.fontMetrics().height() + 7);
    view.horizontalHeader()->setHighlightSections(false);
}

TableView::TableView(const QString& name) : model_(new TableModel(this)) {
    styleTable(*named(this, name));
    setModel(model_);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setMinimumSectionSize(20);
    connect(horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, &TableView::fitColumns);
    setSortingEnabled(true);
}

void TableView::setTable(Table table) {
    model_->setTable(std::move(table));
    model_->sort(horizontalHeader()->sortIndicatorSection(), horizontalHeader()->sortIndicatorOrder());
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    fitColumns();
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitColumns();
}

// Each column gets what its heading and cells need, and the columns of numbers share what is left.
void TableView::fitColumns() {
    constexpr int padding = 16, indicator = 14, tightening = 4;
    if (model_->rowCount() == 0) return;
    std::vector<int> widths, numeric;
    for (int column = 0; column < model_->columnCount(); ++column) {
        const QString title = model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        const int arrow = horizontalHeader()->sortIndicatorSection() == column ? indicator : 0;
        widths.push_back(std::max(fontMetrics().size(0, title).width() + padding + arrow, sizeHintForColumn(column)));
        if (model_->table().rows.front()[static_cast<std::size_t>(column)].kind != TableCell::Kind::Text)
            numeric.push_back(column);
    }
    const int spare = std::max(viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0),
                               -tightening * static_cast<int>(numeric.size()));
    for (const int column : numeric)
        widths[static_cast<std::size_t>(column)] += spare / static_cast<int>(numeric.size());
    for (int column = 0; column < model_->columnCount(); ++column)
        setColumnWidth(column, widths[static_cast<std::size_t>(column)]);
}

} // namespace chartroom::ui

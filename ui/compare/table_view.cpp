#include "ui/compare/table_view.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QHeaderView>

#include <algorithm>
#include <numeric>

namespace chartroom::ui {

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
    return role == Qt::DisplayRole ? qt(table_.columns[static_cast<std::size_t>(section)].title) : QVariant();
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
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    setSortingEnabled(true);
}

void TableView::setTable(Table table) {
    model_->setTable(std::move(table));
    model_->sort(horizontalHeader()->sortIndicatorSection(), horizontalHeader()->sortIndicatorOrder());
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    for (int column = 0; column < model_->columnCount() && model_->rowCount() > 0; ++column) {
        const bool words = model_->table().rows.front()[static_cast<std::size_t>(column)].kind == TableCell::Kind::Text;
        horizontalHeader()->setSectionResizeMode(column, words ? QHeaderView::ResizeToContents : QHeaderView::Stretch);
    }
}

} // namespace chartroom::ui

// A table of results that sorts by any column.
#pragma once

#include "core/report/table.h"

#include <QTableView>

namespace chartroom::ui {

class TableModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setTable(Table table);
    const Table& table() const { return table_; }
    /// Where a shown row was before sorting.
    std::size_t sourceRow(int row) const { return order_[static_cast<std::size_t>(row)]; }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(order_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(table_.columns.size());
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    Table table_;
    std::vector<std::size_t> order_;
};

class TableView : public QTableView {
public:
    explicit TableView(const QString& name);
    void setTable(Table table);
    const TableModel& rows() const { return *model_; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitColumns();

    TableModel* model_;
};

/// The look that all tables share.
void styleTable(QTableView& view);

} // namespace chartroom::ui

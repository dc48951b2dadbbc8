// Appears unasked under a sentence that fails: why it does, and the smallest repairs. It also answers why the words
// that the user selects are not some category.
#pragma once

#include "core/analysis/repair_analysis.h"
#include "core/explain/why.h"
#include "ui/session/session.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace chartroom::ui {

class Page;

class FailurePane : public QWidget {
    Q_OBJECT

public:
    explicit FailurePane(Session& session);

    void ask(Span span);
    void setPreferences(bool preferences);
    /// Only while this is true does the pane show.
    void setWanted(bool wanted);
    /// Goes from the parse to the repair search, or back.
    void toggleSearch();

Q_SIGNALS:
    void treeWanted(const std::shared_ptr<const chartroom::Analysis>& repairs, std::size_t index);

protected:
    void changeEvent(QEvent* event) override;

private:
    void restart();
    void explain();
    void search();
    void showExplanation();
    void showRepairs();
    void updateVisibility();
    QString proofread(const Repair& repair);

    Session& session_;
    std::shared_ptr<const Loaded> loaded_; // that the failed parse is of
    std::optional<Span> span_;
    std::optional<Explanation> explanation_;
    std::shared_ptr<const RepairAnalysis> repairs_;
    std::shared_ptr<Repair> first_;
    bool failed_ = false, wanted_ = true, preferences_ = true;
    std::size_t listed_ = 0;
    QWidget *question_, *repairColumn_;
    QLabel* questionText_;
    QComboBox* category_;
    Page *why_, *repairPage_;
    Job explaining_, repairing_;
};

} // namespace chartroom::ui

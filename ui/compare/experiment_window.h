// One of the papers' experiments, as a plot and a table.
#pragma once

#include "core/teaching/experiments.h"
#include "ui/common/job.h"

#include <QDialog>

namespace chartroom::ui {

class ExperimentWindow : public QDialog {
public:
    /// It deletes itself when closed.
    ExperimentWindow(const Experiment& experiment, QWidget* parent);

private:
    Job job_;
};

} // namespace chartroom::ui

// Worksheets as PDF or LaTeX.
#pragma once

#include "core/teaching/worksheet.h"
#include "ui/chart/chart_subject.h"
#include "ui/session/session.h"

namespace chartroom::ui {

struct Homework {
    Drawing drawing = Drawing::Arcs;
    Cycle given = 0;
    bool answers = false;
    std::size_t variants = 0; ///< none for the request's own sentence
    std::uint64_t seed = 1;
};

/// The extension chooses the format. Throws InputError.
void exportHomework(const Loaded& loaded, const Request& request, const Homework& homework, const QString& path);

} // namespace chartroom::ui

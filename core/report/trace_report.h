// A run's cycles, as the debugger tells them.
#pragma once

#include "core/analysis/analysis.h"
#include "core/report/form.h"

#include <iosfwd>

namespace chartroom {

/// Text, or one JSON object with all the cycles. The run must have been recorded.
void writeTrace(std::ostream& output, const Analysis& analysis, Form form);

} // namespace chartroom

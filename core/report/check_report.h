// The answer to "check this grammar".
#pragma once

#include "core/grammar/tables.h"
#include "core/report/form.h"
#include "core/text/diagnostic.h"

namespace chartroom {

/// "12 PS rules, 3 ID rules, 2 LP rules and 40 words"
std::string grammarSummary(const Grammar& grammar);

/// Text or JSON.
std::string checkReport(const Tables& tables, const Diagnostics& diagnostics, std::string_view fileName, Form form);

} // namespace chartroom

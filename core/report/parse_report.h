// The answer to "parse this sentence".
#pragma once

#include "core/analysis/analysis.h"
#include "core/report/form.h"

namespace chartroom {

/// Short phrases stay on one line.
std::string indentedTree(const Tree& tree, const Atoms& atoms);

/// Text or JSON, with up to `trees` trees. Throws LimitError if one cannot be built.
std::string parseReport(const Analysis& analysis, std::size_t trees, Form form);

} // namespace chartroom

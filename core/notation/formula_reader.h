// Reads the lambda terms of the NLTK book, with NLTK's operator precedence.
#pragma once

#include "core/terms/workspace.h"

#include <functional>

namespace chartroom {

/// `variable` gives the node for a ?name. Throws InputError for text in another dialect.
NodeId readFormula(std::string_view text, Atoms& atoms, Workspace& space,
                   const std::function<NodeId(std::string_view)>& variable);

} // namespace chartroom

// From the numbers that were written to the weights of rules.
#pragma once

#include "core/grammar/grammar.h"
#include "core/text/diagnostic.h"

namespace chartroom {

/// Unless the kind is stated it is the layout's usual one, with a warning if the numbers look like another.
void interpretWeights(Grammar& grammar, std::optional<WeightKind> stated, WeightKind usual, Diagnostics& diagnostics);

} // namespace chartroom

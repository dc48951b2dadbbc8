// Subsumption with three answers. A structure may still gain information, so besides "yes" and "never" there is
// "not yet", which comes with the demands that are still open. Those can be asked again later.
#pragma once

#include "core/terms/workspace.h"

#include <optional>

namespace chartroom {

/// "This pattern subsumes this target." A variable in a pattern demands one value wherever it occurs.
struct Demand {
    NodeId pattern;
    NodeId target;
};

/// What is left of the demands: nothing if all are met, and nullopt if one can never be.
std::optional<std::vector<Demand>> openDemands(Workspace& space, std::span<const Demand> demands);

/// Whether open demands may yet be met, if only the nodes flagged in `live` can still gain information.
bool canBeMet(const Workspace& space, std::span<const Demand> demands, const std::vector<bool>& live);

enum class Subsumption : std::uint8_t { Never, NotYet, Yes };
Subsumption subsumption(Workspace& space, NodeId pattern, NodeId target);

/// The structure without the features that say nothing: those whose value is a variable found nowhere else.
NodeId asPattern(Workspace& space, NodeId structure);
/// The same for two together, as a Sequence. A variable that they share stays.
NodeId asPatterns(Workspace& space, NodeId first, NodeId second);

} // namespace chartroom

// The papers' experiments, computed live on the sample grammars.
#pragma once

#include "core/base/limits.h"
#include "core/report/table.h"

#include <span>

namespace chartroom {

struct Experiment {
    std::string_view id;
    std::string_view name;
    Table (*run)(const Cancellation&);
};

std::span<const Experiment> experiments();

} // namespace chartroom

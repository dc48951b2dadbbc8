// JSON output. This header is heavy: include it in .cpp files only.
#pragma once

#include "core/explain/fragments.h"

#include <nlohmann/json.hpp>

namespace chartroom {

using Json = nlohmann::ordered_json;

/// A number, written out even where it is too small for a double.
Json toJson(Weight weight);
Json toJson(const Fragment& fragment);
/// On one line.
std::string dump(const Json& json);

} // namespace chartroom

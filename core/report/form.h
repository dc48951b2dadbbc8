#pragma once

#include <cstdint>

namespace chartroom {

/// Text is for people and may change; the other forms are for programs.
enum class Form : std::uint8_t { Text, Json, Csv, Latex };

} // namespace chartroom

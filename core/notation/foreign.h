// Formats that people bring, and that Chartroom does not read.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace chartroom {

/// A message that names the format. It goes by telltale signs, so ask only about a file that cannot be read.
std::optional<std::string> foreignFormat(std::string_view text);

} // namespace chartroom

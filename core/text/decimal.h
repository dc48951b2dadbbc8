// Decimal numbers, read alike under every locale and standard library.
#pragma once

#include <optional>
#include <string_view>

namespace chartroom {

struct Decimal {
    std::optional<double> value; ///< none if there is no number, or no finite double for it
    std::size_t length = 0;
};

/// The number that the text starts with, such as "-1.5e3".
Decimal readDecimal(std::string_view text);

} // namespace chartroom

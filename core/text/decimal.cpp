#include "core/text/decimal.h"

#include <absl/strings/charconv.h>

#include <cmath>

namespace chartroom {

// std::from_chars has no floating-point form on most versions of macOS. Abseil's would also read "0x1F".
Decimal readDecimal(std::string_view text) {
    text = text.substr(0, text.find_first_not_of("0123456789.eE+-"));
    double value = 0;
    const auto [end, error] = absl::from_chars(text.data(), text.data() + text.size(), value);
    return {error == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt,
            static_cast<std::size_t>(end - text.data())};
}

} // namespace chartroom

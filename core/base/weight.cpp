#include "core/base/weight.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace chartroom {
namespace {
constexpr std::int64_t widest = std::int64_t{1} << 52U;

double scaled(double fraction, std::int64_t exponent) {
    return std::ldexp(fraction, static_cast<int>(std::clamp<std::int64_t>(exponent, -5000, 5000)));
}
} // namespace

Weight::Weight(double fraction, std::int64_t exponent) {
    int shift = 0;
    fraction_ = std::frexp(fraction, &shift);
    exponent_ = fraction == 0 ? -2 * widest : std::clamp(exponent + shift, -widest, widest);
}

double Weight::toDouble() const { return scaled(fraction_, exponent_); }

double Weight::log10() const { return std::log10(fraction_) + (static_cast<double>(exponent_) * std::log10(2.0)); }

std::string Weight::text(int digits) const {
    if (fraction_ == 0 || std::isnormal(toDouble())) return fmt::format("{:.{}g}", toDouble(), digits);
    const double power = std::floor(log10());
    return fmt::format("{:.{}g}e{:.0f}", std::pow(10.0, log10() - power), std::min(digits, 10), power);
}

Weight operator+(Weight a, Weight b) {
    if (a < b) std::swap(a, b);
    return {a.fraction_ + scaled(b.fraction_, b.exponent_ - a.exponent_), a.exponent_};
}

} // namespace chartroom

#include "core/base/count.h"

#include <boost/multiprecision/cpp_int.hpp>

#include <limits>

namespace chartroom {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

struct Count::Big {
    Integer value;
};

Count::Count(Big value) {
    if (value.value <= UINT64_MAX) small_ = value.value.convert_to<std::uint64_t>();
    else big_ = std::make_shared<Big>(std::move(value));
}

Count Count::infinite() {
    Count count;
    count.infinite_ = true;
    return count;
}

std::optional<Count> Count::fromText(std::string_view text) {
    if (text == "infinite") return infinite();
    if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
    // Boost would read a leading zero as octal.
    text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
    return Count(Big{Integer(std::string(text))});
}

Count::Big Count::widened() const { return big_ ? *big_ : Big{small_}; }

double Count::approximate() const {
    return infinite_ ? std::numeric_limits<double>::infinity() : widened().value.convert_to<double>();
}

std::string Count::text() const {
    if (infinite_) return "infinite";
    return big_ ? big_->value.str() : std::to_string(small_);
}

void Count::addLargeProduct(const Count& a, const Count& b) {
    if (a.isZero() || b.isZero()) return;
    if (infinite_ || a.infinite_ || b.infinite_) {
        *this = infinite();
        return;
    }
    const Integer smallA = a.small_, smallB = b.small_;
    const Integer product = (a.big_ ? a.big_->value : smallA) * (b.big_ ? b.big_->value : smallB);
    if (big_ && big_.use_count() == 1) big_->value += product;
    else *this = Count(Big{widened().value + product});
}

Count operator-(const Count& a, const Count& b) {
    return a.big_ ? Count(Count::Big{a.big_->value - b.widened().value}) : Count(a.small_ - b.small_);
}

std::pair<Count, Count> Count::dividedBy(const Count& divisor) const {
    if (!big_ && !divisor.big_) return {small_ / divisor.small_, small_ % divisor.small_};
    Big quotient, remainder;
    divide_qr(widened().value, divisor.widened().value, quotient.value, remainder.value);
    return {Count(std::move(quotient)), Count(std::move(remainder))};
}

bool operator<(const Count& a, const Count& b) {
    if (a.infinite_ || b.infinite_) return !a.infinite_;
    if (a.big_ && b.big_) return a.big_->value < b.big_->value;
    return b.big_ || (!a.big_ && a.small_ < b.small_);
}

} // namespace chartroom

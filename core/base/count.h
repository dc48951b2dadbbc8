// A natural number of any size, or infinity. It stays in one machine word until it overflows.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace chartroom {

class Count {
public:
    Count(std::uint64_t value = 0) : small_(value) {}
    static Count infinite();
    /// Reads decimal digits or "infinite".
    static std::optional<Count> fromText(std::string_view text);

    bool isInfinite() const { return infinite_; }
    bool isZero() const { return !infinite_ && !big_ && small_ == 0; }
    /// The value, or `most` if it is larger.
    std::uint64_t atMost(std::uint64_t most) const { return infinite_ || big_ || small_ > most ? most : small_; }
    double approximate() const;
    std::string text() const;

    void addProduct(const Count& a, const Count& b) {
        // Factors under 2^31 and a sum under 2^63 cannot overflow.
        if (isSmall() && a.isSmall() && b.isSmall() && ((a.small_ | b.small_) >> 31U) == 0 && (small_ >> 63U) == 0)
            small_ += a.small_ * b.small_;
        else addLargeProduct(a, b);
    }
    Count& operator+=(const Count& other) {
        addProduct(other, 1);
        return *this;
    }
    friend Count operator*(const Count& a, const Count& b) {
        Count product;
        product.addProduct(a, b);
        return product;
    }
    /// For finite counts with a >= b.
    friend Count operator-(const Count& a, const Count& b);
    /// Quotient and remainder, for finite counts.
    std::pair<Count, Count> dividedBy(const Count& divisor) const;

    friend bool operator==(const Count& a, const Count& b) { return !(a < b) && !(b < a); }
    friend bool operator<(const Count& a, const Count& b);

private:
    struct Big;
    explicit Count(Big value);
    bool isSmall() const { return !big_ && !infinite_; }
    Big widened() const;
    void addLargeProduct(const Count& a, const Count& b);

    std::uint64_t small_ = 0;
    std::shared_ptr<Big> big_; // only for values past 64 bits; copied on write
    bool infinite_ = false;
};

} // namespace chartroom

// Typed indices. Everything large lives in flat arrays and is linked by these, so that an edge id cannot be
// passed where a rule id is meant.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <utility>
#include <vector>

namespace chartroom {

/// A default-constructed id names nothing and tests false.
template <class Tag> class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

    constexpr std::uint32_t index() const { return index_; }
    constexpr explicit operator bool() const { return index_ != none; }
    friend constexpr auto operator<=>(Id, Id) = default;

    template <class Hash> friend Hash AbslHashValue(Hash hash, Id id) {
        return Hash::combine(std::move(hash), id.index_);
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;
    std::uint32_t index_ = none;
};

/// Two ids as one hash key.
template <class A, class B> constexpr std::uint64_t pairKey(Id<A> a, Id<B> b) {
    return (std::uint64_t{a.index()} << 32U) | b.index();
}

/// The ids 0 to size - 1, for a range-based loop.
template <class I> class IdRange {
public:
    struct Iterator {
        std::size_t at;
        I operator*() const { return I(at); }
        void operator++() { ++at; }
        bool operator==(const Iterator&) const = default;
    };
    explicit IdRange(std::size_t size) : size_(size) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {size_}; }

private:
    std::size_t size_;
};

/// A vector that is indexed by one kind of id.
template <class I, class T> class IdVector : public std::vector<T> {
    using Base = std::vector<T>;

public:
    using Base::Base;
    typename Base::reference operator[](I id) { return Base::operator[](id.index()); }
    typename Base::const_reference operator[](I id) const { return Base::operator[](id.index()); }

    I add(T value) {
        // libstdc++ inlines the copying overload only, which lets an edge go from registers straight into the chart.
        if constexpr (std::is_trivially_copyable_v<T>) Base::push_back(value);
        else Base::push_back(std::move(value));
        return I(Base::size() - 1);
    }
    IdRange<I> ids() const { return IdRange<I>(Base::size()); }
};

} // namespace chartroom

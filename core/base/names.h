// Strings interned as dense numbers, in order of first appearance.
#pragma once

#include "core/base/id.h"

#include <memory>
#include <string>
#include <string_view>

namespace chartroom {

class StringTable {
public:
    StringTable();
    StringTable(StringTable&&) noexcept;
    StringTable& operator=(StringTable&&) noexcept;
    ~StringTable();

    std::uint32_t intern(std::string_view text);
    /// UINT32_MAX if the text was never interned.
    std::uint32_t find(std::string_view text) const;
    const std::string& text(std::uint32_t index) const;
    std::size_t size() const;

private:
    struct Data;
    std::unique_ptr<Data> data_;
};

template <class I> class Names {
public:
    I intern(std::string_view text) { return I(table_.intern(text)); }
    I find(std::string_view text) const { return I(table_.find(text)); }
    const std::string& operator[](I id) const { return table_.text(id.index()); }
    std::size_t size() const { return table_.size(); }
    IdRange<I> ids() const { return IdRange<I>(size()); }

private:
    StringTable table_;
};

} // namespace chartroom

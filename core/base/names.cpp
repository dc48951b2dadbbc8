#include "core/base/names.h"

#include <absl/container/flat_hash_map.h>

#include <deque>

namespace chartroom {

struct StringTable::Data {
    std::deque<std::string> texts; // a deque never moves what the keys point into
    absl::flat_hash_map<std::string_view, std::uint32_t> indices;
};

StringTable::StringTable() : data_(std::make_unique<Data>()) {}
StringTable::StringTable(StringTable&&) noexcept = default;
StringTable& StringTable::operator=(StringTable&&) noexcept = default;
StringTable::~StringTable() = default;

std::uint32_t StringTable::intern(std::string_view text) {
    return data_->indices
        .lazy_emplace(text,
                      [&](const auto& construct) {
                          const auto index = static_cast<std::uint32_t>(data_->texts.size());
                          construct(std::string_view(data_->texts.emplace_back(text)), index);
                      })
        ->second;
}

std::uint32_t StringTable::find(std::string_view text) const {
    const auto found = data_->indices.find(text);
    return found == data_->indices.end() ? UINT32_MAX : found->second;
}

const std::string& StringTable::text(std::uint32_t index) const { return data_->texts[index]; }
std::size_t StringTable::size() const { return data_->texts.size(); }

} // namespace chartroom

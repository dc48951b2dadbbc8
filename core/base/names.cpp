#include "core/base/names.h"

#include <absl/container/flat_hash_set.h>

#include <deque>

namespace chartroom {

// The table holds hashes and indices only. It stays small, and growing never reads the texts again, so that a large
// lexicon loads at nearly the pace of a small one.
struct StringTable::Data {
    struct Entry {
        std::uint32_t hash, index;
    };
    struct Sought {
        explicit Sought(std::string_view sought)
            : hash(static_cast<std::uint32_t>(std::hash<std::string_view>()(sought))), text(sought) {}
        std::uint32_t hash;
        std::string_view text;
    };
    struct Hash {
        using is_transparent = void;
        std::size_t operator()(const auto& key) const { return key.hash; }
    };
    struct Equal {
        using is_transparent = void;
        bool operator()(Entry a, Entry b) const { return a.index == b.index; }
        bool operator()(Entry a, const Sought& b) const { return a.hash == b.hash && (*texts)[a.index] == b.text; }
        const std::deque<std::string>* texts;
    };

    std::deque<std::string> texts; // a deque, so that references to them stay valid
    absl::flat_hash_set<Entry, Hash, Equal> entries{0, Hash(), Equal{&texts}};
};

StringTable::StringTable() : data_(std::make_unique<Data>()) {}
StringTable::StringTable(StringTable&&) noexcept = default;
StringTable& StringTable::operator=(StringTable&&) noexcept = default;
StringTable::~StringTable() = default;

std::uint32_t StringTable::intern(std::string_view text) {
    const Data::Sought sought(text);
    const auto add = [&](const auto& construct) {
        data_->texts.emplace_back(text);
        construct(Data::Entry{sought.hash, static_cast<std::uint32_t>(data_->texts.size() - 1)});
    };
    return data_->entries.lazy_emplace(sought, add)->index;
}

std::uint32_t StringTable::find(std::string_view text) const {
    const auto found = data_->entries.find(Data::Sought(text));
    return found == data_->entries.end() ? UINT32_MAX : found->index;
}

const std::string& StringTable::text(std::uint32_t index) const { return data_->texts[index]; }
std::size_t StringTable::size() const { return data_->texts.size(); }

} // namespace chartroom

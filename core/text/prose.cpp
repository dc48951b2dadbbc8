#include "core/text/prose.h"

#include "core/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace chartroom {
namespace {
std::size_t editDistance(const std::u32string& a, const std::u32string& b) {
    std::vector<std::size_t> older(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        std::swap(older, previous);
        std::swap(previous, row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

std::u32string spelling(std::string_view word) { return codePoints(caseFolded(word.substr(0, 400))); }
} // namespace

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
    return text;
}

std::string listed(std::vector<std::string> parts, std::string_view conjunction) {
    if (parts.size() < 2) return joined(parts, "");
    const std::string last = parts.back();
    parts.pop_back();
    return fmt::format("{} {} {}", joined(parts, ", "), conjunction, last);
}

std::string counted(std::size_t number, std::string_view noun) {
    return fmt::format("{} {}{}", withCommas(std::to_string(number)), noun, number == 1 ? "" : "s");
}

std::string withCommas(std::string digits) {
    if (digits.find_first_not_of("0123456789") != std::string::npos) return digits;
    for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
    return digits;
}

std::size_t spellingDistance(std::string_view a, std::string_view b) { return editDistance(spelling(a), spelling(b)); }

NearSpellings::NearSpellings(std::string_view word)
    : word_(spelling(word)), tolerance_(std::min<std::size_t>(2, word_.size() / 3)) {}

void NearSpellings::consider(std::string_view candidate) {
    const std::size_t length = characterCount(candidate);
    if (length > word_.size() + tolerance_ || word_.size() > length + tolerance_) return;
    if (const std::size_t distance = editDistance(word_, spelling(candidate)); distance <= tolerance_)
        near_.emplace_back(distance, candidate);
}

std::vector<std::string> NearSpellings::best(std::size_t most) const {
    auto sorted = near_;
    std::ranges::sort(sorted);
    std::vector<std::string> words;
    for (const auto& [distance, word] : sorted)
        if (words.size() < most && distance == sorted.front().first) words.push_back(word);
    return words;
}

} // namespace chartroom

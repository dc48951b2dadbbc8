// Small helpers for messages that people read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace chartroom {

std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// "a, b and c"
std::string listed(std::vector<std::string> parts, std::string_view conjunction = "and");
/// "1 edge", "2,500 edges"
std::string counted(std::size_t number, std::string_view noun);
/// "1,234,567" for a string of digits; other text is left alone.
std::string withCommas(std::string digits);
/// Insertions, deletions, substitutions and swaps of neighbours, ignoring case.
std::size_t spellingDistance(std::string_view a, std::string_view b);

/// Keeps the candidates that are near enough to be a slip of the pen for one word.
class NearSpellings {
public:
    explicit NearSpellings(std::string_view word);
    void consider(std::string_view candidate);
    /// Nearest first.
    std::vector<std::string> best(std::size_t most) const;

private:
    std::u32string word_;
    std::size_t tolerance_;
    std::vector<std::pair<std::size_t, std::string>> near_;
};

} // namespace chartroom

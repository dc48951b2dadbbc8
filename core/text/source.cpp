#include "core/text/source.h"

#include "core/text/unicode.h"

#include <algorithm>

namespace chartroom {

Source::Source(std::string text) : text_(std::move(text)), lineStarts_{0} {
    for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
        lineStarts_.push_back(static_cast<std::uint32_t>(at + 1));
}

int Source::line(std::uint32_t offset) const {
    return static_cast<int>(std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin());
}

Position Source::position(std::uint32_t offset) const {
    const int number = line(offset);
    return {number, 1 + static_cast<int>(characterCount((*this)[{lineRange(number).begin, offset}]))};
}

SourceRange Source::lineRange(int line) const {
    const auto next = std::clamp<std::size_t>(static_cast<std::size_t>(line), 1, lineStarts_.size());
    return {lineStarts_[next - 1],
            next < lineStarts_.size() ? lineStarts_[next] - 1 : static_cast<std::uint32_t>(text_.size())};
}

SourceRange Source::wholeLines(SourceRange range) const {
    return {lineRange(line(range.begin)).begin,
            std::min(lineRange(line(range.end)).end + 1, static_cast<std::uint32_t>(text_.size()))};
}

std::string applyEdits(std::string text, std::vector<TextEdit> edits) {
    std::ranges::sort(edits, std::greater{}, &TextEdit::range);
    for (const TextEdit& edit : edits)
        text.replace(edit.range.begin, edit.range.end - edit.range.begin, edit.replacement);
    return text;
}

} // namespace chartroom

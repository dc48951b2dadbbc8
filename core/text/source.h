// A text, places in it, and edits to it.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace chartroom {

/// Byte offsets, the end excluded.
struct SourceRange {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    /// Where `part`, a view into `whole`, lies.
    static SourceRange of(std::string_view part, std::string_view whole) {
        const auto offset = static_cast<std::uint32_t>(part.data() - whole.data());
        return {offset, offset + static_cast<std::uint32_t>(part.size())};
    }
    bool empty() const { return begin == end; }
    bool touches(std::uint32_t offset) const { return begin <= offset && offset <= end; }
    friend auto operator<=>(SourceRange, SourceRange) = default;
};

/// Both count from 1; a column counts characters.
struct Position {
    int line = 1;
    int column = 1;
};

struct TextEdit {
    SourceRange range;
    std::string replacement;
};

class Source {
public:
    explicit Source(std::string text = {});

    const std::string& text() const { return text_; }
    std::string_view operator[](SourceRange range) const {
        return std::string_view(text_).substr(range.begin, range.end - range.begin);
    }
    int line(std::uint32_t offset) const;
    Position position(std::uint32_t offset) const;
    /// Without the line end.
    SourceRange lineRange(int line) const;
    /// The whole lines that `range` touches, with the last line end.
    SourceRange wholeLines(SourceRange range) const;

private:
    std::string text_;
    std::vector<std::uint32_t> lineStarts_;
};

/// The edits must not overlap.
std::string applyEdits(std::string text, std::vector<TextEdit> edits);

} // namespace chartroom

#include "core/text/source.h"

#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <algorithm>

namespace chartroom {

Source::Source(std::string text, std::vector<SourceFile> files)
    : text_(std::move(text)), files_(std::move(files)), lineStarts_{0} {
    if (files_.empty()) files_.push_back({"", SourceRange::of(text_, text_)});
    for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
        lineStarts_.push_back(static_cast<std::uint32_t>(at + 1));
}

int Source::line(std::uint32_t offset) const {
    return static_cast<int>(std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin());
}

Position Source::position(std::uint32_t offset) const {
    const int number = line(offset);
    return {lineInFile(number), 1 + static_cast<int>(characterCount((*this)[{lineRange(number).begin, offset}]))};
}

const SourceFile& Source::fileAt(std::uint32_t offset) const {
    return *std::prev(
        std::ranges::upper_bound(files_, offset, {}, [](const SourceFile& file) { return file.range.begin; }));
}

int Source::lineInFile(int line) const { return line + 1 - this->line(fileAt(lineRange(line).begin).range.begin); }

std::string Source::lineText(int line) const {
    const std::string& name = fileAt(lineRange(line).begin).name;
    return "line " + std::to_string(lineInFile(line)) + (name.empty() ? "" : " of " + name);
}

std::string Source::linesText(std::vector<int> lines) const {
    std::ranges::sort(lines);
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    std::vector<std::string> parts(lines.size());
    std::ranges::transform(lines, parts.begin(), [this](int line) { return lineText(line).substr(5); });
    return (lines.size() == 1 ? "line " : "lines ") + listed(parts);
}

SourceRange Source::lineRange(int line) const {
    const auto next = std::clamp<std::size_t>(static_cast<std::size_t>(line), 1, lineStarts_.size());
    return {lineStarts_[next - 1],
            next < lineStarts_.size() ? lineStarts_[next] - 1 : static_cast<std::uint32_t>(text_.size())};
}

SourceRange Source::wholeLines(SourceRange range) const {
    return {lineRange(line(range.begin)).begin,
            std::min(lineRange(line(range.end)).end + 1, fileAt(range.end).range.end)};
}

std::vector<std::string> editedFiles(const Source& source, const std::vector<TextEdit>& edits) {
    std::vector<std::string> texts;
    for (const SourceFile& file : source.files()) {
        std::vector<TextEdit> own;
        for (const TextEdit& edit : edits)
            if (file.range.touches(edit.range.begin))
                own.push_back(
                    {{edit.range.begin - file.range.begin, edit.range.end - file.range.begin}, edit.replacement});
        texts.push_back(applyEdits(std::string(source[file.range]), std::move(own)));
    }
    return texts;
}

std::string applyEdits(std::string text, std::vector<TextEdit> edits) {
    std::ranges::sort(edits, std::greater{}, &TextEdit::range);
    for (const TextEdit& edit : edits)
        text.replace(edit.range.begin, edit.range.end - edit.range.begin, edit.replacement);
    return text;
}

} // namespace chartroom

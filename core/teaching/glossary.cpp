#include "core/teaching/glossary.h"

#include "core/text/builtin.h"
#include "core/text/unicode.h"

#include <algorithm>
#include <set>

namespace chartroom {
namespace {
// A row of the table reads "| term, other form | definition |".
std::vector<GlossaryEntry> readGlossary(std::string_view page) {
    std::vector<GlossaryEntry> entries;
    for (const std::string_view line : splitLines(page)) {
        const std::size_t bar = line.find(" | ");
        if (!line.starts_with("| ") || line.starts_with("| Term ") || line.starts_with("| -")) continue;
        GlossaryEntry& entry = entries.emplace_back();
        entry.definition = trimmed(line.substr(bar + 3, line.size() - bar - 4));
        for (std::size_t at = 2, end = 0; at < bar; at = end + 2) {
            end = std::min(line.find(", ", at), bar);
            entry.names.emplace_back(line.substr(at, end - at));
        }
    }
    return entries;
}

bool isInWord(std::string_view text, std::size_t at) {
    if (at >= text.size()) return false;
    const char c = text[at];
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '_';
}

/// The length of the name, perhaps with a capital or a plural s, if the text begins with it; else 0.
std::size_t mentionOf(std::string_view name, std::string_view text) {
    if (text.size() < name.size() || text.substr(1, name.size() - 1) != name.substr(1) ||
        (text[0] != name[0] && text[0] != name[0] - 'a' + 'A'))
        return 0;
    const std::size_t length = name.size() + (text.substr(name.size()).starts_with('s') ? 1 : 0);
    return isInWord(text, length) ? 0 : length;
}

std::size_t untouchedLength(std::string_view text) {
    using Bounds = std::pair<std::string_view, std::string_view>;
    for (const auto& [open, close] : {Bounds("<a ", "</a>"), Bounds("<", ">"), Bounds("&", ";"), Bounds("“", "”")})
        if (const std::size_t end = text.starts_with(open) ? text.find(close) : text.npos; end != text.npos)
            return end + close.size();
    return 0;
}
} // namespace

const std::vector<GlossaryEntry>& glossary() {
    static const std::vector<GlossaryEntry> entries = readGlossary(builtinFile("docs/glossary.md").value_or(""));
    return entries;
}

std::string withTerms(std::string_view markup, const std::function<std::string(std::string_view, std::size_t)>& mark) {
    std::string marked;
    std::set<std::size_t> seen;
    for (std::size_t at = 0; at < markup.size();) {
        const std::string_view rest = markup.substr(at);
        std::size_t length = untouchedLength(rest), found = SIZE_MAX;
        const bool beginsWord = length == 0 && isInWord(markup, at) && (at == 0 || !isInWord(markup, at - 1));
        for (std::size_t entry = 0; beginsWord && entry < glossary().size(); ++entry)
            for (const std::string& name : glossary()[entry].names)
                if (const std::size_t mention = mentionOf(name, rest); mention > length) {
                    length = mention;
                    found = entry;
                }
        const std::string_view part = rest.substr(0, std::max<std::size_t>(length, 1));
        if (found != SIZE_MAX && seen.insert(found).second) marked += mark(part, found);
        else marked += part;
        at += part.size();
    }
    return marked;
}

} // namespace chartroom

#include "core/text/suite.h"

#include "core/text/unicode.h"

namespace chartroom {

Suite readSuite(std::string_view text) {
    Suite suite;
    int number = 0;
    for (std::string_view line : splitLines(text)) {
        ++number;
        line = trimmed(line);
        if (line.empty() || line.starts_with('#')) continue;
        std::optional<Count> expected;
        const std::size_t colon = line.find(':');
        // A digit straight after the colon makes it a time of day: "10:30 is late".
        const bool labelled = colon != std::string_view::npos && line.find_first_of("0123456789", colon) != colon + 1;
        if (labelled) expected = Count::fromText(trimmed(line.substr(0, colon)));
        if (expected) line.remove_prefix(colon + 1);
        else if (line.starts_with('*')) {
            expected = 0;
            line.remove_prefix(1);
        }
        suite.push_back({std::string(trimmed(line)), expected, number});
    }
    return suite;
}

std::optional<std::filesystem::path> suiteBeside(std::filesystem::path grammar) {
    std::error_code ignored;
    for (const char* extension : {".sentences", ".sen"})
        if (std::filesystem::is_regular_file(grammar.replace_extension(extension), ignored)) return grammar;
    return std::nullopt;
}

} // namespace chartroom

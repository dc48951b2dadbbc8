#include "core/text/diagnostic.h"

#include "core/text/bidi.h"
#include "core/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace chartroom {

std::string_view severityName(Severity severity) {
    if (severity == Severity::Error) return "error";
    return severity == Severity::Warning ? "warning" : "note";
}

bool hasErrors(const Diagnostics& diagnostics) {
    return std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0;
}

std::string pathAt(const Source& source, std::uint32_t offset, std::string_view firstFile) {
    const std::string& name = source.fileAt(offset).name;
    return name.empty() ? std::string(firstFile)
                        : (std::filesystem::path(firstFile).parent_path() / name).lexically_normal().generic_string();
}

std::string formatDiagnostic(const Diagnostic& diagnostic, const Source& source, std::string_view fileName) {
    const auto [line, column] = source.position(diagnostic.range.begin);
    const SourceRange whole = source.lineRange(source.line(diagnostic.range.begin));

    // A window on a long line, cut between characters.
    constexpr std::uint32_t context = 100;
    const auto boundary = [&](std::uint32_t at) {
        while (at < whole.end && (static_cast<unsigned char>(source.text()[at]) & 0xC0U) == 0x80) ++at;
        return at;
    };
    const std::uint32_t place = diagnostic.range.begin;
    const SourceRange shown{boundary(place - std::min(place - whole.begin, context)),
                            boundary(std::min(whole.end, place + context))};
    const auto plain = [&](SourceRange range) {
        std::string text(source[range]);
        std::ranges::replace(text, '\t', ' ');
        return text;
    };
    const std::size_t marked = displayWidth(plain({place, std::min(diagnostic.range.end, shown.end)}));
    std::string text =
        fmt::format("{}:{}:{}: {}: {} [{}]\n{:>6} | {}\n       | {}^{}\n", pathAt(source, place, fileName), line,
                    column, severityName(diagnostic.severity), isolated(diagnostic.message), diagnostic.code, line,
                    plain(shown), std::string(displayWidth(plain({shown.begin, place})), ' '),
                    std::string(std::max<std::size_t>(marked, 1) - 1, '~'));
    if (diagnostic.fix) text += fmt::format("       = fix: {}\n", isolated(diagnostic.fix->title));
    return text;
}

} // namespace chartroom

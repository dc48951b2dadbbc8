// A problem in a text, as data: the command line prints it, the editor underlines it and applies its fix.
#pragma once

#include "core/text/source.h"

#include <optional>

namespace chartroom {

/// Only an error makes a grammar unusable.
enum class Severity : std::uint8_t { Error, Warning, Note };

struct QuickFix {
    std::string title;
    std::vector<TextEdit> edits;
};

struct Diagnostic {
    std::string code;
    Severity severity = Severity::Warning;
    SourceRange range;
    std::string message;
    std::optional<QuickFix> fix{};
};

using Diagnostics = std::vector<Diagnostic>;

std::string_view severityName(Severity severity);
bool hasErrors(const Diagnostics& diagnostics);

/// Of the file that holds the offset, given the path of the first.
std::string pathAt(const Source& source, std::uint32_t offset, std::string_view firstFile);
/// "FILE:LINE:COLUMN: severity: message [code]", the source line, and a caret under the place.
std::string formatDiagnostic(const Diagnostic& diagnostic, const Source& source, std::string_view fileName);

} // namespace chartroom

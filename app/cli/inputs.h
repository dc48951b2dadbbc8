// Files and options, as all commands need them. Each function throws InputError with the file's name in the message.
#pragma once

#include "app/cli/arguments.h"
#include "core/notation/reader.h"
#include "core/parsers/parser.h"
#include "core/report/form.h"
#include "core/text/encoding.h"
#include "core/text/suite.h"

namespace chartroom::cli {

DecodedText readFile(const std::string& path, const Arguments& arguments);
LoadedGrammar loadGrammar(const std::string& path, const Arguments& arguments);
/// Prints the errors and throws if there are any.
LoadedGrammar loadUsableGrammar(const std::string& path, const Arguments& arguments);
void printErrors(const Diagnostics& diagnostics, const Source& source, const std::string& path);
/// The one sentence, or the suite from --file or standard input.
Suite loadSuite(const Arguments& arguments);

ParseOptions parseOptions(const Arguments& arguments);
inline SentenceOptions sentenceOptions(const Arguments& arguments) {
    return {arguments.ignoreCase, arguments.splitPunctuation};
}
inline Form formOf(const Arguments& arguments) { return arguments.json ? Form::Json : Form::Text; }
void print(std::string_view text);

} // namespace chartroom::cli

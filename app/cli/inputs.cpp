#include "app/cli/inputs.h"

#include <algorithm>
#include <iostream>

namespace chartroom::cli {

DecodedText readFile(const std::string& path, const Arguments& arguments) {
    try {
        return readTextFile(path, arguments.encoding);
    } catch (const InputError& error) {
        throw InputError(path + ": " + error.what());
    }
}

LoadedGrammar loadGrammar(const std::string& path, const Arguments& arguments) {
    DecodedText decoded = readFile(path, arguments);
    LoadedGrammar loaded = readGrammar(std::move(decoded.text), {arguments.start});
    if (const auto note = encodingNote(loaded.grammar().source, decoded.format)) loaded.diagnostics.push_back(*note);
    return loaded;
}

void printErrors(const Diagnostics& diagnostics, const Source& source, const std::string& path) {
    constexpr std::size_t most = 20;
    std::size_t errors = 0;
    for (const Diagnostic& diagnostic : diagnostics)
        if ((diagnostic.severity == Severity::Error && ++errors <= most) || diagnostic.code == "encoding")
            std::cerr << formatDiagnostic(diagnostic, source, path);
    if (errors > 0)
        throw InputError(path + " cannot be used: it has " + std::to_string(errors) +
                         (errors == 1 ? " error" : " errors"));
}

LoadedGrammar loadUsableGrammar(const std::string& path, const Arguments& arguments) {
    LoadedGrammar loaded = loadGrammar(path, arguments);
    printErrors(loaded.diagnostics, loaded.grammar().source, path);
    return loaded;
}

Suite loadSuite(const Arguments& arguments) {
    if (arguments.sentence) return {{decode(*arguments.sentence).text, {}, 1}};
    if (!arguments.file.empty() && arguments.file != "-") return readSuite(readFile(arguments.file, arguments).text);
    try {
        return readSuite(decode(readBytes(std::cin), arguments.encoding).text);
    } catch (const InputError& error) {
        throw InputError(std::string("standard input: ") + error.what());
    }
}

ParseOptions parseOptions(const Arguments& arguments) {
    return {.strategy = arguments.strategy.empty() ? &defaultStrategy() : &strategy(arguments.strategy),
            .agenda = std::ranges::find(agendaOrders, arguments.agenda, &AgendaOrderInfo::id)->order,
            .maxEdges = arguments.maxEdges};
}

void print(std::string_view text) { std::cout << text; }

} // namespace chartroom::cli

#include "app/cli/inputs.h"

#include "core/text/encoding.h"
#include "core/text/prose.h"

#include <algorithm>
#include <iostream>

namespace chartroom::cli {
namespace {
DecodedText readFile(const std::string& path, const Arguments& arguments) {
    try {
        return path == "-" ? decode(readBytes(std::cin), arguments.encoding) : readTextFile(path, arguments.encoding);
    } catch (const InputError& error) {
        throw InputError((path == "-" ? "standard input" : path) + ": " + error.what());
    }
}
} // namespace

Loaded loadFile(const std::string& path, const Arguments& arguments) {
    DecodedText decoded = readFile(path, arguments);
    Loaded loaded = load(std::move(decoded.text), languageOf(path), {arguments.start});
    if (const auto note = encodingNote(loaded.source(), decoded.format)) loaded.diagnostics.push_back(*note);
    return loaded;
}

Loaded loadUsable(const std::string& path, const Arguments& arguments) {
    constexpr std::size_t most = 20;
    Loaded loaded = loadFile(path, arguments);
    std::size_t errors = 0;
    for (const Diagnostic& diagnostic : loaded.diagnostics)
        if ((diagnostic.severity == Severity::Error && ++errors <= most) || diagnostic.code == "encoding")
            std::cerr << formatDiagnostic(diagnostic, loaded.source(), path);
    if (errors > 0) throw InputError(path + " cannot be used: it has " + counted(errors, "error"));
    return loaded;
}

Loaded loadGrammar(const Arguments& arguments) {
    if (languageOf(arguments.grammar) == Language::Prolog)
        throw InputError("'" + arguments.command + "' is for grammars, and " + arguments.grammar +
                         " is a Prolog program");
    return loadUsable(arguments.grammar, arguments);
}

Suite loadSuite(const Arguments& arguments) {
    if (arguments.sentence) return {{decode(*arguments.sentence).text, {}, 1}};
    return readSuite(readFile(arguments.file.empty() ? "-" : arguments.file, arguments).text);
}

Suite loadSuiteBeside(const Arguments& arguments) {
    const auto beside = suiteBeside(arguments.grammar);
    return beside ? readSuite(readFile(beside->string(), arguments).text) : Suite();
}

Settings settingsOf(const Arguments& arguments, const Strategy& strategy) {
    return {{.strategy = &strategy,
             .agenda = std::ranges::find(agendaOrders, arguments.agenda, &AgendaOrderInfo::id)->order,
             .maxEdges = arguments.maxEdges},
            {arguments.ignoreCase, arguments.splitPunctuation}};
}

Form formOf(const Arguments& arguments) {
    if (arguments.json || arguments.format == "json") return Form::Json;
    if (arguments.format == "csv") return Form::Csv;
    return arguments.format == "latex" ? Form::Latex : Form::Text;
}

void print(std::string_view text) { std::cout << text << std::flush; }

} // namespace chartroom::cli

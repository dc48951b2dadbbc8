#include "app/cli/commands.h"

#include "app/cli/inputs.h"
#include "core/lint/lint.h"
#include "core/report/check_report.h"
#include "core/report/parse_report.h"

namespace chartroom::cli {
namespace {
Exit exitOf(const Parse& parse) {
    if (parse.run().outcome != Outcome::Finished) return Exit::Limit;
    return parse.succeeded() ? Exit::Done : Exit::Failed;
}

/// Parses each sentence, and hands it to `answer`, which prints and gives its status.
template <class Answer> Exit forEachParse(const Arguments& arguments, const ParseOptions& options, Answer answer) {
    const LoadedGrammar loaded = loadUsableGrammar(arguments.grammar, arguments);
    const SentenceReader reader(loaded.grammar(), sentenceOptions(arguments));
    Parser parser(loaded.tables);
    Exit worst = Exit::Done;
    for (const SuiteEntry& entry : loadSuite(arguments))
        worst = std::max(worst, answer(Parse(parser.parse(reader.read(entry.sentence), options))));
    return worst;
}
} // namespace

Exit runCheck(const Arguments& arguments) {
    const LoadedGrammar loaded = loadGrammar(arguments.grammar, arguments);
    print(checkReport(*loaded.tables, lint(loaded), arguments.grammar, formOf(arguments)));
    return loaded.usable() ? Exit::Done : Exit::Failed;
}

Exit runParse(const Arguments& arguments) {
    const std::size_t trees = arguments.trees.value_or(arguments.sentence && !arguments.json ? 3 : 0);
    return forEachParse(arguments, parseOptions(arguments), [&](const Parse& parse) {
        print(parseReport(parse, trees, formOf(arguments)));
        return exitOf(parse);
    });
}

} // namespace chartroom::cli

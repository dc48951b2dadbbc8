#include "app/cli/arguments.h"

#include "core/parsers/strategy.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace chartroom::cli {
namespace {
class Declarations {
public:
    Declarations(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

    CLI::App* command(const char* name, const char* description) {
        CLI::App* command = app_.add_subcommand(name, description);
        command->add_option("GRAMMAR", arguments_.grammar, "The grammar file")->required();
        command->add_flag("--json", arguments_.json, "Print JSON, one object a line");
        command->add_option("--encoding", arguments_.encoding, "Encoding of the files, if it cannot be detected")
            ->option_text("NAME");
        command->add_option("--start", arguments_.start, "Start category, instead of the grammar's")
            ->option_text("CATEGORY");
        command
            ->add_option("--strategy", arguments_.strategy,
                         "Parsing strategy (default lck-st; see --help of the program)")
            ->option_text("ID");
        command->add_option("--agenda", arguments_.agenda, "Agenda order (default depth)")
            ->check(CLI::IsMember({"depth", "breadth", "best"}))
            ->option_text("depth|breadth|best");
        number(command, "--max-edges", arguments_.maxEdges,
               fmt::format("Stop at this many edges (default {})", limits::edges), 1);
        return command;
    }

    CLI::App* sentenceCommand(const char* name, const char* description) {
        CLI::App* added = command(name, description);
        auto* sentence = added->add_option_function<std::string>(
            "SENTENCE", [this](const std::string& text) { arguments_.sentence = text; },
            "In quotes; without it, a suite is read from --file or standard input");
        added->add_option("--file", arguments_.file, "A suite: one sentence a line")
            ->option_text("SUITE")
            ->excludes(sentence);
        added->add_flag("--ignore-case", arguments_.ignoreCase, "Look words up without regard to case");
        added->add_flag("--split-punctuation", arguments_.splitPunctuation,
                        "Make attached punctuation a word of its own");
        return added;
    }

    template <class Number>
    static void number(CLI::App* command, const char* name, Number& target, const std::string& description,
                       std::int64_t least = 0) {
        command
            ->add_option_function<std::int64_t>(
                name, [&target](std::int64_t value) { target = static_cast<std::size_t>(value); }, description)
            ->check(CLI::Range(least, std::int64_t{2'000'000'000}))
            ->option_text("N");
    }

private:
    CLI::App& app_;
    Arguments& arguments_;
};

std::string footer() {
    std::string text = "Strategies:\n";
    for (const Strategy& strategy : strategies()) text += fmt::format("  {:<10}{}\n", strategy.id, strategy.name);
    return text + "\nExit status: 0 done; 1 no parse, a grammar error or a failed suite; 2 bad usage or an\n"
                  "unusable grammar; 3 a limit was reached.\n\n"
                  "Example: chartroom-cli parse english.grammar \"the dog saw a cat\"";
}
} // namespace

std::variant<Arguments, Exit> readArguments(int argc, char** argv) {
    Arguments arguments;
    CLI::App app("Chartroom's command line: check grammars, parse sentences, compare strategies.", "chartroom-cli");
    app.set_version_flag("--version", "chartroom-cli " CHARTROOM_VERSION);
    app.require_subcommand(1);
    Declarations declare(app, arguments);

    declare.command("check", "Report a grammar's problems and the order that its LP rules add up to");
    Declarations::number(declare.sentenceCommand("parse", "Count readings and edges, and print trees"), "--trees",
                         arguments.trees, "Print up to N trees, best first");

    app.footer(footer());
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() != 0 && app.get_subcommands().empty()) {
            if (argc > 1) std::cerr << "chartroom-cli: there is no command '" << argv[1] << "'\n\n";
            std::cerr << app.help();
            return Exit::Usage;
        }
        return app.exit(error) == 0 ? Exit::Done : Exit::Usage;
    }
    arguments.command = app.get_subcommands().front()->get_name();
    return arguments;
}

} // namespace chartroom::cli

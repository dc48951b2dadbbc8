// count-readings GRAMMAR SENTENCE: the readings and edges under each strategy, and the first tree.
#include <chartroom/chartroom.h>

#include <iostream>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: count-readings GRAMMAR SENTENCE\n";
        return 2;
    }
    try {
        const auto grammar = chartroom::Workbook::open(argv[1]);
        for (const chartroom::Problem& problem : grammar.problems())
            std::cerr << problem.line << ": " << problem.severity << ": " << problem.message << '\n';
        for (const std::string& strategy : grammar.strategies()) {
            const chartroom::Result result = grammar.parse(argv[2], {.strategy = strategy});
            std::cout << strategy << ": " << result.readings().value_or("unknown") << " readings, "
                      << result.activeEdges() + result.inactiveEdges() << " edges\n";
        }
        std::cout << grammar.parse(argv[2]).tree(0).value_or("no parse") << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}

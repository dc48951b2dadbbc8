#include "tests/support/helpers.h"

#include "core/text/builtin.h"

namespace chartroom::test {

Loaded usable(const std::string& text, Language language) {
    Loaded loaded = load(text, language);
    if (!loaded.usable()) throw InputError(formatDiagnostic(loaded.diagnostics.front(), loaded.source(), "test"));
    return loaded;
}

std::string sample(const std::string& name) {
    if (const auto text = builtinFile("grammars/" + name)) return std::string(*text);
    throw InputError("no sample " + name);
}

std::unique_ptr<Analysis> analyse(const Loaded& loaded, const std::string& sentence, std::string_view strategyId,
                                  AgendaOrder agenda) {
    return loaded.analyser()->analyse(
        sentence, {.strategy = strategyId.empty() ? &loaded.defaultStrategy() : &strategy(strategyId),
                   .agenda = agenda,
                   .record = true});
}

std::string readings(const std::string& grammar, const std::string& sentence, std::string_view strategyId) {
    const auto count = analyse(usable(grammar), sentence, strategyId)->readings();
    return count ? count->text() : "limit";
}

std::vector<std::string> trees(const Analysis& analysis) {
    std::vector<std::string> all(analysis.listed().atMost(1000));
    for (std::size_t index = 0; index < all.size(); ++index)
        all[index] = analysis.tree(index).bracketed(analysis.atoms());
    return all;
}

std::vector<std::string> trees(const std::string& grammar, const std::string& sentence) {
    return trees(*analyse(usable(grammar), sentence));
}

std::vector<std::string> problems(const std::string& text, Language language) {
    const Loaded loaded = load(text, language);
    std::vector<std::string> found;
    for (const Diagnostic& diagnostic : loaded.allDiagnostics()) {
        const auto [line, column] = loaded.source().position(diagnostic.range.begin);
        found.push_back(diagnostic.code + "@" + std::to_string(line) + ":" + std::to_string(column));
    }
    return found;
}

std::string repeated(const std::string& text, std::size_t times) {
    std::string all;
    for (std::size_t count = 0; count < times; ++count) all += text;
    return all;
}

} // namespace chartroom::test

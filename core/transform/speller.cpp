#include "core/transform/speller.h"

#include "core/text/unicode.h"

#include <fmt/format.h>

namespace chartroom {
namespace {
// NLTK's names are a letter, digit, '_' or '/', and then those or any of ^ < > -.
std::string nltkName(const std::string& name) {
    std::string result;
    for (std::size_t at = 0; at < name.size(); at += characterAt(name, at).bytes) {
        const auto [code, bytes] = characterAt(name, at);
        const bool letter =
            code < 128 ? std::isalnum(static_cast<int>(code)) != 0 || code == '_' || code == '/' : !isPunctuation(code);
        if (letter || (at > 0 && std::u32string_view(U"^<>-").find(code) != std::u32string_view::npos))
            result += name.substr(at, bytes);
        else result += isSingleQuote(code) ? "_bar" : fmt::format("_{:X}", static_cast<std::uint32_t>(code));
    }
    return result.ends_with('-') || result == "fix" || result == "ε" ? result + "_" : result;
}

// "(nom)[+pro]" is "[ARG1=nom, +pro]".
std::string withoutArguments(std::string_view features) {
    if (!features.starts_with('(')) return std::string(features);
    const std::size_t close = features.find(')');
    std::string text;
    for (std::size_t at = 1, number = 1; at < close; ++number) {
        const std::size_t end = std::min(features.find(',', at), close);
        text += fmt::format("{}ARG{}={}", number == 1 ? "[" : ", ", number, trimmed(features.substr(at, end - at)));
        at = end + 1;
    }
    const std::string_view rest = features.substr(close + 1);
    if (!rest.starts_with('[')) return text.append("]").append(rest);
    return text.append(trimmed(rest.substr(1)).starts_with(']') ? "" : ", ").append(rest.substr(1));
}
} // namespace

Speller::Speller(const Grammar& grammar, std::vector<std::string>& notes) : grammar_(grammar) {
    for (const SymbolId symbol : grammar.symbols.ids()) {
        const std::string& written = grammar.symbols[symbol];
        std::string name = grammar.isWord(symbol) ? written : nltkName(written);
        while (name != written && (grammar.symbols.find(name) || !given_.insert(name).second)) name += '_';
        if (name != written)
            notes.push_back(fmt::format("{} is called {} here, because NLTK cannot read its name.", written, name));
        names_.add(name);
    }
}

std::string Speller::category(SymbolId symbol, const std::string& written) const {
    std::string text = names_[symbol];
    if (!grammar_.hasFeatures || grammar_.isWord(symbol)) return text;
    const std::string features =
        withoutArguments(std::string_view(written).substr(std::min(written.find_first_of("[/("), written.size())));
    for (std::size_t at = 0; at < features.size(); at += characterAt(features, at).bytes) {
        const auto [code, bytes] = characterAt(features, at);
        if (isSingleQuote(code) || isDoubleQuote(code)) text += isSingleQuote(code) ? '\'' : '"';
        else text += isSpace(code) ? " " : features.substr(at, bytes);
    }
    return text;
}

std::string Speller::freshName(SymbolId after) {
    std::string name = fmt::format("{}_{}", names_[after], ++helpers_);
    while (grammar_.symbols.find(name) || !given_.insert(name).second) name += '_';
    return name;
}

} // namespace chartroom

// Short ways to get from text to results.
#pragma once

#include "core/analysis/analyser.h"

namespace chartroom::test {

/// Throws if the text has errors.
Loaded usable(const std::string& text, Language language = Language::Grammar);
std::string sample(const std::string& name);
std::unique_ptr<Analysis> analyse(const Loaded& loaded, const std::string& sentence, std::string_view strategyId = {},
                                  AgendaOrder agenda = AgendaOrder::Depth);
/// The count as text, or "limit".
std::string readings(const std::string& grammar, const std::string& sentence, std::string_view strategyId = {});
std::vector<std::string> trees(const Analysis& analysis);
std::vector<std::string> trees(const std::string& grammar, const std::string& sentence);
/// "code@line:column" for each diagnostic.
std::vector<std::string> problems(const std::string& text, Language language = Language::Grammar);
std::string repeated(const std::string& text, std::size_t times);
inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

using Strings = std::vector<std::string>;

} // namespace chartroom::test

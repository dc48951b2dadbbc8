// Text that mixes directions. Left alone, two Hebrew names with only signs between them are shown as one right-to-left
// phrase, so "A < B" reads the other way round. Isolates keep each name to itself.
#pragma once

#include <string>
#include <string_view>

namespace chartroom {

/// For a line that runs left to right: isolates each name with right-to-left letters, and each such “quotation” as a
/// whole. Other text, and what is isolated already, is unchanged.
std::string isolated(std::string_view text);
/// Isolates words that belong together, such as a sentence, as one.
std::string isolatedPhrase(std::string_view words);
/// Without the invisible marks that these two add.
std::string withoutIsolates(std::string_view text);

/// Whether the text has combining marks, or letters that join or run right to left. These come out wrong unless the
/// font shapes them.
bool needsShaping(std::string_view text);

} // namespace chartroom

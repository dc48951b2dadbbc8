// Finds the little that tells similar things apart, so that labels can be both short and distinct.
#pragma once

#include "core/terms/print.h"

namespace chartroom {

/// One atomic value of a category. `part` says which category of a rule: 0 is the mother.
struct Trait {
    std::size_t part = 0;
    std::string path; ///< dotted
    friend auto operator<=>(const Trait&, const Trait&) = default;
};
using Traits = std::map<Trait, std::string>;

void collectTraits(const Matrix& matrix, std::size_t part, Traits& traits);
/// For each part, such as "NUM=sg,+aux": a few values in which `all[own]` differs from each of the others.
std::map<std::size_t, std::string> tellingValues(std::size_t own, std::span<const Traits> all);

/// The text itself if it is short; else a few characters of it, from where it parts from the most similar other one.
/// Empty if none differs.
std::string differingPart(const std::string& text, std::span<const std::string> others);
/// The indices of the texts that occur more than once, by text.
std::vector<std::vector<std::size_t>> equalGroups(std::span<const std::string> texts);
/// The last resort: "NP", "NP (2)".
std::vector<std::string> numberedWhereEqual(std::vector<std::string> texts);
/// "Prep" for "Preposition". A name stays whole if it is short, or if its stem could be taken for another's.
std::vector<std::string> stems(std::vector<std::string> names);

} // namespace chartroom

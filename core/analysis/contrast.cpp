#include "core/analysis/contrast.h"

#include "core/text/unicode.h"

#include <algorithm>

namespace chartroom {
namespace {
void collectBelow(const Matrix& matrix, const Trait& place, Traits& traits) {
    for (const Matrix& row : matrix.rows) {
        const Trait inner{place.part, place.path + (place.path.empty() ? "" : ".") + row.feature};
        if (!row.text.empty() && !row.text.starts_with('?')) traits[inner] = row.text;
        collectBelow(row, inner, traits);
    }
}

std::string_view valueOf(const Traits& traits, const Trait& trait) {
    const auto found = traits.find(trait);
    return found == traits.end() ? std::string_view("?") : found->second;
}

// The last feature of the path is name enough, unless another path ends in it too.
std::string traitText(const Trait& trait, std::size_t own, std::span<const Traits> all) {
    const std::string last = trait.path.substr(trait.path.rfind('.') + 1);
    const bool shared = last != trait.path && std::ranges::any_of(all[own], [&](const auto& other) {
                            return other.first.part == trait.part && other.first != trait &&
                                   (other.first.path == last || other.first.path.ends_with("." + last));
                        });
    const std::string feature = shared ? trait.path : last, value(valueOf(all[own], trait));
    if (value == "+" || value == "-") return value + feature;
    std::vector<std::string> values;
    for (const Traits& other : all) values.emplace_back(valueOf(other, trait));
    return feature + "=" + differingPart(value, values);
}

std::string stemOf(const std::string& name) {
    const auto isLetter = [](char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); };
    if (!std::ranges::all_of(name, isLetter)) return name;
    const std::size_t consonant = name.find_first_not_of("aeiouAEIOU", 2),
                      vowel = std::min(name.find_first_of("aeiouAEIOU", consonant), name.size());
    return vowel + 2 < name.size() ? name.substr(0, vowel) : name;
}
} // namespace

void collectTraits(const Matrix& matrix, std::size_t part, Traits& traits) { collectBelow(matrix, {part, {}}, traits); }

// Greedy set cover. A value that is there counts for more than one that is missing, and a short one for more than a
// long.
std::map<std::size_t, std::string> tellingValues(std::size_t own, std::span<const Traits> all) {
    std::vector<const Traits*> rivals;
    for (const Traits& other : all)
        if (other != all[own]) rivals.push_back(&other);
    std::set<Trait> chosen;
    while (!rivals.empty()) {
        const Trait* best = nullptr;
        double bestScore = 0;
        for (const Traits* source : {&all[own], rivals.front()})
            for (const auto& entry : *source) {
                const std::string_view value = valueOf(all[own], entry.first);
                const auto told = std::ranges::count_if(
                    rivals, [&](const Traits* rival) { return valueOf(*rival, entry.first) != value; });
                const double score = static_cast<double>(told) / (value == "?" ? 1000 : 1) /
                                     static_cast<double>(20 + entry.first.path.size() + value.size());
                if (score > bestScore) best = &entry.first;
                bestScore = std::max(bestScore, score);
            }
        if (!best) break;
        chosen.insert(*best);
        std::erase_if(rivals, [&](const Traits* rival) { return valueOf(*rival, *best) != valueOf(all[own], *best); });
    }
    std::map<std::size_t, std::string> texts;
    for (const Trait& trait : chosen) {
        std::string& text = texts[trait.part];
        text += (text.empty() ? "" : ",") + traitText(trait, own, all);
    }
    return texts;
}

std::string differingPart(const std::string& text, std::span<const std::string> others) {
    constexpr std::size_t longest = 16, before = 3;
    std::optional<std::size_t> common;
    for (const std::string& other : others)
        if (other != text)
            common = std::max(common.value_or(0),
                              static_cast<std::size_t>(std::ranges::mismatch(text, other).in1 - text.begin()));
    if (!common) return {};
    const std::u32string codes = codePoints(text);
    if (codes.size() <= longest) return text;
    const std::size_t parting = characterCount(std::string_view(text).substr(0, *common));
    std::size_t from = std::min(parting - std::min(parting, before), codes.size() - longest), to = from + longest;
    const auto splitsWord = [&](std::size_t at) {
        const auto inWord = [](char32_t code) { return code == '_' || isAlphabetic(code); };
        return at > 0 && at < codes.size() && inWord(codes[at - 1]) && inWord(codes[at]);
    };
    for (std::size_t more = 0; more < longest && splitsWord(from); ++more) --from;
    for (std::size_t more = 0; more < longest && splitsWord(to); ++more) ++to;
    if (to < codes.size() && isAlphabetic(codes[to - 1]) && !splitsWord(to)) ++to; // so that the word is seen to end
    std::string part = from > 0 ? "…" : "";
    for (const char32_t code : codes.substr(from, to - from)) part += utf8(code);
    return part + (to < codes.size() ? "…" : "");
}

std::vector<std::vector<std::size_t>> equalGroups(std::span<const std::string> texts) {
    std::map<std::string_view, std::vector<std::size_t>> byText;
    for (std::size_t index = 0; index < texts.size(); ++index) byText[texts[index]].push_back(index);
    std::vector<std::vector<std::size_t>> groups;
    for (auto& [text, indices] : byText)
        if (indices.size() > 1) groups.push_back(std::move(indices));
    return groups;
}

std::vector<std::string> numberedWhereEqual(std::vector<std::string> texts) {
    for (const std::vector<std::size_t>& equal : equalGroups(texts))
        for (std::size_t at = 1; at < equal.size(); ++at) texts[equal[at]] += " (" + std::to_string(at + 1) + ")";
    return texts;
}

std::vector<std::string> stems(std::vector<std::string> names) {
    std::map<std::string, int> uses;
    for (const std::string& name : names) ++uses[stemOf(name)];
    for (const std::string& name : names) uses[name] += stemOf(name) == name ? 0 : 1;
    for (std::string& name : names)
        if (uses[stemOf(name)] == 1) name = stemOf(name);
    return names;
}

} // namespace chartroom

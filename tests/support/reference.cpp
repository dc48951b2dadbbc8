#include "tests/support/reference.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace chartroom::reference {
namespace {
using Categories = std::vector<Category>;
using Pairs = std::set<std::pair<Category, Category>>;

bool hasName(const Category& general, const Category& specific) {
    return general.name.empty() ? !specific.name.starts_with('\'') : general.name == specific.name;
}

/// A variable of the pattern takes the value that it meets; one that has met another fails.
bool matches(const Category& pattern, const Category& target, std::map<int, int>& values) {
    return hasName(pattern, target) && std::ranges::all_of(pattern.features, [&](const auto& wanted) {
               const auto found = target.features.find(wanted.first);
               if (found == target.features.end()) return false;
               if (wanted.second < 0)
                   return values.try_emplace(wanted.second, found->second).first->second == found->second;
               return wanted.second == anyValue ? found->second >= 0 : wanted.second == found->second;
           });
}

bool applies(const std::pair<Category, Category>& pair, const Category& before, const Category& after) {
    std::map<int, int> values;
    return matches(pair.first, before, values) != pair.first.negated &&
           matches(pair.second, after, values) != pair.second.negated;
}

Category withoutVariables(Category side) {
    std::erase_if(side.features, [](const auto& feature) { return feature.second < 0; });
    return side;
}

bool subsumes(Category general, Category specific) {
    general = withoutVariables(general);
    specific = withoutVariables(specific);
    std::map<int, int> none;
    const auto positively = [&](const Category& a, const Category& b) {
        return (a.name.empty() || !b.name.empty()) && matches(a, b, none);
    };
    if (specific.negated) return general.negated && positively(specific, general);
    if (!general.negated) return positively(general, specific);
    const bool clash = std::ranges::any_of(general.features, [&](const auto& feature) {
        const auto other = specific.features.find(feature.first);
        return other != specific.features.end() && other->second != feature.second &&
               std::max(other->second, feature.second) != anyValue;
    });
    return clash || (!general.name.empty() && !specific.name.empty() && general.name != specific.name);
}

// An LP rule has one variable at most, as the value of f on both sides. Along a chain it takes the other rule's value.
std::optional<std::pair<Category, Category>> chained(std::pair<Category, Category> first,
                                                     std::pair<Category, Category> second) {
    const auto valueOf = [](const Category& side) {
        return side.negated || !side.features.contains('f') ? anyValue + 1 : side.features.at('f');
    };
    const int left = valueOf(first.second), right = valueOf(second.first);
    if (left >= 0 && right >= 0 && left < anyValue && right < anyValue && left != right) return std::nullopt;
    const auto pass = [](Category& side, int value) {
        if (value > anyValue) side.features.erase('f');
        else side.features['f'] = value;
    };
    if (left < 0) pass(first.first, right);
    if (right < 0) pass(second.second, left);
    return std::pair(first.first, second.second);
}

Pairs closure(const Grammar& grammar) {
    // Each pair comes with the side that its last rule ends in, as that was written.
    std::set<std::pair<std::pair<Category, Category>, Category>> chains;
    for (const auto& rule : grammar.lpRules) chains.emplace(rule, rule.second);
    for (std::size_t size = 0; std::exchange(size, chains.size()) != chains.size();)
        for (const auto& [pair, end] : std::set(chains))
            for (const auto& rule : grammar.lpRules)
                if (const auto longer =
                        subsumes(end, rule.first) || subsumes(rule.first, end) ? chained(pair, rule) : std::nullopt)
                    chains.emplace(*longer, rule.second);
    Pairs pairs;
    for (const auto& chain : chains) pairs.insert(chain.first);
    return pairs;
}

Categories canonical(Categories all) {
    std::map<int, int> renamed;
    for (Category& category : all)
        for (auto& [feature, value] : category.features)
            if (value < 0) value = renamed.try_emplace(value, -1 - static_cast<int>(renamed.size())).first->second;
    return all;
}

/// Unifies `all[at]` with `other`, whose variables are its own.
bool unify(Categories& all, std::size_t at, Category other) {
    all = canonical(all);
    for (auto& [feature, value] : other.features) value -= value < 0 ? 1000 : 0;
    all.push_back(other);
    for (const auto& [feature, ignored] : other.features) {
        const int theirs = all.back().features[feature],
                  mine = all[at].features.try_emplace(feature, theirs).first->second;
        if (mine != theirs && mine >= 0 && theirs >= 0) return false;
        for (Category& category : all)
            for (auto& [name, value] : category.features)
                if (value == std::min(mine, theirs)) value = std::max(mine, theirs);
    }
    all.pop_back();
    return true;
}

/// Every sequence of daughters that optionality and `fix` allow, each after the mother.
std::vector<Categories> expansions(const Rule& rule) {
    std::vector<Categories> all;
    for (unsigned absent = 0; absent < 1U << rule.daughters.size(); ++absent) {
        std::vector<Daughter> present;
        bool allowed = true;
        for (std::size_t slot = 0; slot < rule.daughters.size(); ++slot) {
            if ((absent >> slot & 1U) == 0) present.push_back(rule.daughters[slot]);
            else allowed = allowed && rule.daughters[slot].optional;
        }
        std::vector<std::size_t> order(present.size());
        std::iota(order.begin(), order.end(), 0);
        for (bool more = allowed; more; more = rule.free && std::ranges::next_permutation(order).found) {
            Categories sequence{rule.mother};
            for (std::size_t place = 0; place < order.size(); ++place)
                if (!present[order[place]].fixed || order[place] == place)
                    sequence.push_back(present[order[place]].category);
            if (sequence.size() == present.size() + 1) all.push_back(sequence);
        }
    }
    return all;
}

/// The rule written out, with each choice made and each repetition a fixed number of daughters, `longest` in all.
std::vector<Rule> unrolled(const Rule& rule, std::size_t longest) {
    using Row = std::vector<Daughter>;
    const auto followedBy = [longest](const std::vector<Row>& firsts, const std::vector<Row>& seconds) {
        std::vector<Row> rows;
        for (const Row& first : firsts)
            for (const Row& second : seconds) {
                if (first.size() + second.size() > longest) continue;
                rows.push_back(first);
                rows.back().insert(rows.back().end(), second.begin(), second.end());
            }
        return rows;
    };
    const auto times = [&](const std::vector<Row>& once, bool optional, bool repeats) {
        std::vector<Row> rows(optional ? 1 : 0);
        for (std::vector<Row> power = once; !power.empty();
             power = repeats ? followedBy(power, once) : std::vector<Row>())
            rows.insert(rows.end(), power.begin(), power.end());
        return rows;
    };
    if (!rule.group && std::ranges::none_of(rule.daughters, &Daughter::repeats)) return {rule};
    std::vector<Row> rows{{}};
    for (std::size_t at = 0; at < rule.daughters.size(); ++at) {
        const Daughter& daughter = rule.daughters[at];
        if (!rule.group || rule.group->from != at) {
            rows = followedBy(
                rows, times({{{daughter.category, false, daughter.fixed}}}, daughter.optional, daughter.repeats));
            continue;
        }
        std::vector<Row> once(rule.group->choice ? 0 : 1);
        for (; at < rule.group->to; ++at)
            (rule.group->choice ? once.emplace_back() : once[0]).push_back({rule.daughters[at].category});
        --at;
        const char sign = rule.group->sign;
        rows = followedBy(rows, times(once, sign == '*' || sign == '?' || (sign == ' ' && !rule.group->choice),
                                      sign == '*' || sign == '+'));
    }
    std::vector<Rule> rules;
    rules.reserve(rows.size());
    for (const Row& row : rows) rules.push_back({rule.mother, row, rule.free, rule.weight});
    return rules;
}

struct Item {
    Category category;
    std::size_t from, to;
    friend auto operator<=>(const Item&, const Item&) = default;
};

struct LocalTree {
    Categories unified;
    std::vector<Item> daughters;
    friend auto operator<=>(const LocalTree&, const LocalTree&) = default;
};

struct Licence {
    bool byPs = false;
    double weight = 0;
};

struct TooMany {};

class Parser {
public:
    Parser(const Grammar& grammar, const std::vector<std::string>& words)
        : order_(closure(grammar)), end_(words.size()) {
        for (std::size_t at = 0; at < words.size(); ++at) items_[{{"'" + words[at] + "'"}, at, at + 1}];
        std::vector<std::pair<Rule, std::set<Categories>>> sequences;
        for (const Rule& written : grammar.rules)
            for (const Rule& rule : unrolled(written, words.size() + written.daughters.size())) {
                const std::vector<Categories> all = expansions(rule);
                sequences.emplace_back(rule, std::set(all.begin(), all.end()));
            }
        for (changed_ = true; std::exchange(changed_, false);)
            for (const auto& [rule, all] : sequences)
                for (const Categories& sequence : all)
                    for (std::size_t from = 0; from <= end_; ++from) match(rule, {sequence, {}}, from, from);
    }

    Readings readings(const std::string& start) {
        for (const auto& [item, ignored] : items_)
            if (item.category.name == start && item.from == 0 && item.to == end_) {
                std::set<Item> seen, path;
                findCycle(item, seen, path);
                std::ranges::copy(treesOf(item, item.category, {}), std::back_inserter(result_.trees));
            }
        return result_;
    }

private:
    /// Until the tree is finished, a negated side may still turn out not to apply.
    bool inOrder(const Categories& local, bool finished) const {
        for (std::size_t left = 1; left < local.size(); ++left)
            for (std::size_t right = left + 1; right < local.size(); ++right)
                for (const auto& pair : order_)
                    if ((finished || !(pair.first.negated || pair.second.negated)) &&
                        applies(pair, local[right], local[left]))
                        return false;
        return true;
    }

    void match(const Rule& rule, const LocalTree& partial, std::size_t from, std::size_t at) {
        if (++work_ > 300'000) throw TooMany();
        const std::size_t next = partial.daughters.size() + 1;
        if (next == partial.unified.size()) {
            if (rule.free && !inOrder(partial.unified, false)) return;
            auto& locals = items_[{canonical({partial.unified[0]})[0], from, at}];
            const auto [known, fresh] = locals.try_emplace({canonical(partial.unified), partial.daughters});
            known->second = {known->second.byPs || !rule.free, std::max(known->second.weight, rule.weight)};
            changed_ = changed_ || fresh;
            return;
        }
        for (const auto& [item, ignored] : items_) {
            if (item.from != at || item.category.name != partial.unified[next].name) continue;
            LocalTree longer = partial;
            longer.daughters.push_back(item);
            if (unify(longer.unified, next, item.category)) match(rule, longer, from, item.to);
        }
    }

    void findCycle(const Item& item, std::set<Item>& seen, std::set<Item>& path) {
        result_.cyclic = result_.cyclic || path.contains(item);
        if (!seen.insert(item).second) return;
        path.insert(item);
        for (const auto& [local, licence] : items_.at(item))
            for (const Item& daughter : local.daughters) findCycle(daughter, seen, path);
        path.erase(item);
    }

    /// `resolved` is the item's category as the finished tree has it.
    std::vector<Tree> treesOf(const Item& item, const Category& resolved, std::set<Item> above) {
        if (item.category.name[0] == '\'') return {{item.category.name.substr(1, item.category.name.size() - 2)}};
        std::vector<Tree> trees;
        if (!above.insert(item).second) return trees;
        for (const auto& [local, licence] : items_.at(item)) {
            Categories finished = local.unified;
            unify(finished, 0, resolved);
            if (!licence.byPs && !inOrder(finished, true)) continue;
            std::vector<Tree> partial{{"(" + item.category.name, licence.weight}};
            for (std::size_t at = 0; at < local.daughters.size(); ++at) {
                std::vector<Tree> longer;
                for (const Tree& daughter : treesOf(local.daughters[at], finished[at + 1], above))
                    for (const Tree& left : partial) {
                        if (++listed_ > 3000) throw TooMany();
                        longer.push_back({left.text + " " + daughter.text, left.weight * daughter.weight});
                    }
                partial = longer;
            }
            for (const Tree& tree : partial) trees.push_back({tree.text + ")", tree.weight});
        }
        return trees;
    }

    Pairs order_;
    std::size_t end_, work_ = 0, listed_ = 0;
    std::map<Item, std::map<LocalTree, Licence>> items_;
    bool changed_ = false;
    Readings result_;
};

std::string written(const Category& category) {
    std::string features;
    for (const auto& [feature, value] : category.features)
        features += std::string(features.empty() ? "" : ", ") + feature +
                    (value == anyValue ? "" : (value < 0 ? "=?x" : "=v") + std::to_string(std::abs(value)));
    return (category.negated ? "~" : "") + (features.empty() ? category.name : category.name + "[" + features + "]");
}

std::string written(const Rule& rule, std::size_t at) {
    const Daughter& daughter = rule.daughters[at];
    std::string text = daughter.fixed ? "fix(" + written(daughter.category) + ")" : written(daughter.category);
    if (!rule.group || at < rule.group->from || at >= rule.group->to)
        return daughter.repeats ? text + (daughter.optional ? "*" : "+") : daughter.optional ? "(" + text + ")" : text;
    text = (at == rule.group->from ? "(" : rule.group->choice ? "| " : "") + text;
    return at + 1 == rule.group->to ? text + ")" + rule.group->sign : text;
}

// What repeats is a word or a lexical category, since an empty phrase may not.
void addLiterature(Grammar& grammar, std::mt19937& dice, bool features) {
    const auto chance = [&](unsigned percent) { return dice() % 100 < percent; };
    const auto isSolid = [](const Daughter& daughter) { return daughter.category.name.find_first_of("PQ'") == 0; };
    for (Rule& rule : grammar.rules) {
        if (rule.daughters.empty() || isSolid({rule.mother}) || rule.daughters[0].category.name[0] == '\'' ||
            rule.daughters.size() > 3)
            continue;
        if (!rule.free && rule.daughters.size() > 1 && chance(50)) {
            const std::size_t from = dice() % (rule.daughters.size() - 1);
            const bool solid = isSolid(rule.daughters[from]) && isSolid(rule.daughters[from + 1]);
            rule.group = {from, from + 2, chance(50), " ?*+"[dice() % (solid ? 4 : 2)]};
        }
        Daughter& daughter = rule.daughters[dice() % rule.daughters.size()];
        const bool fixes = std::any_of(rule.daughters.begin() + 1, rule.daughters.end(),
                                       [](const Daughter& each) { return each.fixed; });
        daughter.repeats = !rule.group && isSolid(daughter) && !daughter.fixed && !fixes && chance(70);
        daughter.optional = daughter.repeats ? chance(50) : daughter.optional;
    }
    for (auto& [before, after] : grammar.lpRules) {
        Category& side = chance(50) ? before : after;
        if (features && chance(30)) {
            before.features['f'] = after.features['f'] = -1;
            continue;
        }
        if (features && chance(25)) side = {chance(50) ? "" : side.name, {{'g', anyValue}}};
        side.negated = chance(30);
    }
}
} // namespace

std::string Grammar::text() const {
    std::string text = "%start S\n";
    for (const Rule& rule : rules) {
        text += written(rule.mother) + " ->";
        for (std::size_t at = 0; at < rule.daughters.size(); ++at)
            text += (rule.free && at > 0 ? ", " : " ") + written(rule, at);
        text += weighted ? " [" + std::to_string(rule.weight) + "]\n" : "\n";
    }
    for (const auto& [before, after] : lpRules) text += written(before) + " < " + written(after) + "\n";
    return text;
}

bool Grammar::hasLpLoop() const {
    Grammar plain = *this;
    for (auto& [before, after] : plain.lpRules)
        std::tie(before, after) = std::pair(withoutVariables(before), withoutVariables(after));
    return std::ranges::any_of(closure(plain), [](const auto& pair) {
        return subsumes(pair.first, pair.second) || subsumes(pair.second, pair.first);
    });
}

std::optional<Readings> parse(const Grammar& grammar, const std::vector<std::string>& words, const std::string& start) {
    try {
        return Parser(grammar, words).readings(start);
    } catch (const TooMany&) {
        return std::nullopt;
    }
}

static void makePlain(Grammar& grammar) {
    for (Rule& rule : grammar.rules) {
        rule.free = false;
        if (rule.daughters.empty()) rule.daughters.push_back({{"A"}});
        for (Daughter& daughter : rule.daughters) daughter.optional = daughter.fixed = false;
    }
}

Grammar randomGrammar(std::mt19937& dice, Flavour flavour) {
    const auto chance = [&](unsigned percent) { return dice() % 100 < percent; };
    const auto category = [&](std::string_view names, bool variables) {
        Category made{std::string(1, names[dice() % names.size()])};
        for (const char feature : {'f', 'g'})
            if (flavour.features && chance(feature == 'f' ? 60 : 25))
                made.features[feature] =
                    variables && chance(65) ? (chance(75) ? -1 : -2) : static_cast<int>(dice() % 2);
        return made;
    };
    Grammar grammar;
    grammar.weighted = flavour.weights;
    for (std::size_t count = 4 + (dice() % 4); count > 0; --count) {
        Rule rule{category(grammar.rules.empty() ? "S" : "SSAAB", true)};
        const std::size_t size = chance(8) ? 0 : 1 + (dice() % 3) + (chance(8) ? 1 : 0);
        rule.free = size > 1 && chance(55);
        while (rule.daughters.size() < size)
            rule.daughters.push_back(
                {chance(8) ? Category{"'p'"} : category("SAABPPPQQQ", true), chance(15), rule.free && chance(12)});
        grammar.rules.push_back(rule);
        if (!chance(15)) continue;
        rule.free = !rule.free && size > 1; // the same daughters again, so that two rules build one tree
        for (Daughter& daughter : rule.daughters) daughter.fixed = false;
        grammar.rules.push_back(rule);
    }
    for (const auto& [name, word] : {std::pair{"P", "'p'"}, {"Q", "'q'"}, {"P", "'r'"}, {"QA", "'r'"}, {"PB", "'p'"}})
        grammar.rules.push_back({category(name, chance(20)), {{{word}}}});
    for (Rule& rule : grammar.rules) rule.weight = flavour.weights ? static_cast<double>(1 + (dice() % 10)) / 10 : 1;
    for (std::size_t count = dice() % 4; count > 0; --count)
        grammar.lpRules.emplace_back(category("SABPPQQ", false), category("SABPPQQ", false));
    if (flavour.plain) makePlain(grammar);
    if (flavour.literature) addLiterature(grammar, dice, flavour.features);
    return grammar;
}

std::vector<std::string> randomWords(std::mt19937& dice, std::size_t most) {
    std::vector<std::string> words(dice() % (most + 1));
    for (std::string& word : words) word = std::string(1, "pqr"[dice() % 3]);
    return words;
}

} // namespace chartroom::reference

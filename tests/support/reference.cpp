#include "tests/support/reference.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace chartroom::reference {
namespace {
using Categories = std::vector<Category>;
using Pairs = std::set<std::pair<Category, Category>>;

bool subsumes(const Category& general, const Category& specific) {
    return general.name == specific.name && std::ranges::includes(specific.features, general.features);
}

Pairs closure(const Grammar& grammar) {
    Pairs pairs(grammar.lpRules.begin(), grammar.lpRules.end());
    for (std::size_t size = 0; size != pairs.size();) {
        size = pairs.size();
        for (const auto& [a, b] : Pairs(pairs))
            for (const auto& [c, d] : grammar.lpRules)
                if (subsumes(b, c) || subsumes(c, b)) pairs.emplace(a, d);
    }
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
        for (changed_ = true; std::exchange(changed_, false);)
            for (const Rule& rule : grammar.rules)
                for (const Categories& sequence : expansions(rule))
                    for (std::size_t from = 0; from <= end_; ++from) match(rule, {sequence, {}}, from, from);
    }

    Readings readings() {
        for (const auto& [item, ignored] : items_)
            if (item.category.name == "S" && item.from == 0 && item.to == end_) {
                std::set<Item> seen, path;
                findCycle(item, seen, path);
                std::ranges::copy(treesOf(item, item.category, {}), std::back_inserter(result_.trees));
            }
        return result_;
    }

private:
    bool inOrder(const Categories& local) const {
        for (std::size_t left = 1; left < local.size(); ++left)
            for (std::size_t right = left + 1; right < local.size(); ++right)
                for (const auto& [before, after] : order_)
                    if (subsumes(before, local[right]) && subsumes(after, local[left])) return false;
        return true;
    }

    void match(const Rule& rule, const LocalTree& partial, std::size_t from, std::size_t at) {
        if (++work_ > 300'000) throw TooMany();
        const std::size_t next = partial.daughters.size() + 1;
        if (next == partial.unified.size()) {
            if (rule.free && !inOrder(partial.unified)) return;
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
            if (!licence.byPs && !inOrder(finished)) continue;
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
        features += std::string(features.empty() ? "" : ", ") + feature + (value < 0 ? "=?x" : "=v") +
                    std::to_string(std::abs(value));
    return features.empty() ? category.name : category.name + "[" + features + "]";
}
} // namespace

std::string Grammar::text() const {
    std::string text = "%start S\n";
    for (const Rule& rule : rules) {
        text += written(rule.mother) + " ->";
        for (const Daughter& daughter : rule.daughters) {
            const std::string inner =
                daughter.fixed ? "fix(" + written(daughter.category) + ")" : written(daughter.category);
            text += (rule.free && &daughter != rule.daughters.data() ? ", " : " ") +
                    (daughter.optional ? "(" + inner + ")" : inner);
        }
        text += weighted ? " [" + std::to_string(rule.weight) + "]\n" : "\n";
    }
    for (const auto& [before, after] : lpRules) text += written(before) + " < " + written(after) + "\n";
    return text;
}

bool Grammar::hasLpLoop() const {
    return std::ranges::any_of(closure(*this), [](const auto& pair) {
        return subsumes(pair.first, pair.second) || subsumes(pair.second, pair.first);
    });
}

std::optional<Readings> parse(const Grammar& grammar, const std::vector<std::string>& words) {
    try {
        return Parser(grammar, words).readings();
    } catch (const TooMany&) {
        return std::nullopt;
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
    return grammar;
}

std::vector<std::string> randomWords(std::mt19937& dice, std::size_t most) {
    std::vector<std::string> words(dice() % (most + 1));
    for (std::string& word : words) word = std::string(1, "pqr"[dice() % 3]);
    return words;
}

} // namespace chartroom::reference

// A naive parser to hold the real ones against, and random grammars for it. It shares no code with them: it multiplies
// out every order, tries every split until nothing changes, builds every tree, and checks LP rules on finished trees.
#pragma once

#include <map>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace chartroom::reference {

inline constexpr int anyValue = 99;

/// Features are flat. A value from 0 up is an atom, and a negative one a variable. A name in quotes is a word. In
/// an LP rule the name may be empty, and a value may be `anyValue`.
struct Category {
    std::string name;
    std::map<char, int> features{};
    bool negated = false; ///< in an LP rule
    friend auto operator<=>(const Category&, const Category&) = default;
};

struct Daughter {
    Category category;
    bool optional = false;
    bool fixed = false;
    bool repeats = false;
};

/// Neighbouring daughters of a PS rule, in brackets.
struct Group {
    std::size_t from = 0, to = 0;
    bool choice = false;
    char sign = ' ';
};

struct Rule {
    Category mother;
    std::vector<Daughter> daughters{};
    bool free = false;
    double weight = 1;
    std::optional<Group> group{};
};

struct Grammar {
    std::vector<Rule> rules;
    std::vector<std::pair<Category, Category>> lpRules;
    bool weighted = false;

    std::string text() const;
    bool hasLpLoop() const;
};

struct Tree {
    std::string text; ///< names only
    double weight = 1;
};

struct Readings {
    bool cyclic = false;
    std::vector<Tree> trees; ///< that repeat no edge on a path
};

/// None if there are too many trees to list.
std::optional<Readings> parse(const Grammar& grammar, const std::vector<std::string>& words,
                              const std::string& start = "S");

struct Flavour {
    bool features = false;
    bool weights = false;
    bool literature = false; ///< repetition, groups, and LP rules with variables, "~" and bare features
    bool plain = false;      ///< only PS rules, with daughters that are all needed
};

Grammar randomGrammar(std::mt19937& dice, Flavour flavour);
std::vector<std::string> randomWords(std::mt19937& dice, std::size_t most);

} // namespace chartroom::reference

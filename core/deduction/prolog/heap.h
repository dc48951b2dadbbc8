// Prolog terms. A stored term is an image of a piece of heap, written breadth first with its variables in order of
// appearance: loading it is one copy, and two terms are variants exactly if their images are equal.
//
// A feature term is a chain '$f'(Feature, Value, Rest) that ends in a variable. Unification adds missing features by
// binding that variable, so everything that shares the chain sees them.
//
// A string is '$text'(Characters, Codes), and unifies with a list as whichever of the two that list is.
#pragma once

#include "core/base/id.h"
#include "core/base/limits.h"

#include <array>
#include <bit>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>

namespace chartroom::logic {

using Atom = Id<struct LogicAtomTag>;
using Ref = Id<struct RefTag>;

inline constexpr auto knownAtoms = std::to_array<std::string_view>(
    {"[]",       "[|]",  ",",       ";",      "->",    "!",     "{}",       "true",   "fail",    ":-",     "<-",
     "-->",      "\\+",  "=",       ":",      "&",     "@",     "-",        "+",      "*",       "/",      "//",
     "|",        "_",    "call",    "phrase", "once",  "head",  "item",     "free",   "lookup",  "$f",     "$item",
     "$wait",    "$do",  "$string", "$word",  "$here", "$goal", "$enter",   "$leave", "$prefer", "$scale", "$leaf",
     "$connect", "$cut", "$start",  "$text",  "*->",   "$soft", "$letters", "C"});

/// An atom that every table has, found at compile time.
consteval Atom known(std::string_view name) {
    for (std::size_t index = 0; index < knownAtoms.size(); ++index)
        if (knownAtoms[index] == name) return Atom(index);
    throw std::logic_error("not a known atom");
}

/// A run makes atoms of its own, such as its words. Its table lies over the program's, which never changes.
class AtomTable {
public:
    AtomTable();
    explicit AtomTable(const AtomTable* base) : base_(base), first_(base->first_ + base->names_.size()) {}

    Atom intern(const std::string& name);
    Atom find(const std::string& name) const;
    const std::string& operator[](Atom atom) const {
        return atom.index() < first_ ? (*base_)[atom] : names_[atom.index() - first_];
    }

private:
    const AtomTable* base_ = nullptr;
    std::size_t first_ = 0;
    std::vector<std::string> names_;
    std::unordered_map<std::string, Atom> atoms_;
};

/// In the standard order of terms. An atom is a Compound with no arguments.
enum class Tag : std::uint8_t { Variable, Real, Integer, Compound };

struct Node {
    Tag tag = Tag::Variable;
    std::uint32_t arity = 0;
    Atom name; ///< a variable's is only for printing
    Ref link;  ///< a variable's value, or itself; a compound's first argument

    static Node of(std::int64_t value) { return number(Tag::Integer, std::bit_cast<std::uint64_t>(value)); }
    static Node of(double value) { return number(Tag::Real, std::bit_cast<std::uint64_t>(value)); }
    bool isNumber() const { return tag == Tag::Integer || tag == Tag::Real; }
    std::int64_t integer() const { return std::bit_cast<std::int64_t>(pairKey(name, link)); }
    double real() const {
        return tag == Tag::Integer ? static_cast<double>(integer()) : std::bit_cast<double>(pairKey(name, link));
    }

    friend bool operator==(const Node& a, const Node& b) {
        return a.tag == b.tag && a.arity == b.arity && a.link == b.link && (a.tag == Tag::Variable || a.name == b.name);
    }

private:
    static Node number(Tag kind, std::uint64_t bits) { return {kind, 0, Atom(bits >> 32U), Ref(bits & UINT32_MAX)}; }
};

using Term = std::vector<Node>;
std::size_t hashOf(const Term& term);

struct Functor {
    Atom name;
    std::uint32_t arity = 0;
    friend auto operator<=>(Functor, Functor) = default;
    template <class Hash> friend Hash AbslHashValue(Hash hash, Functor functor) {
        return Hash::combine(std::move(hash), functor.name, functor.arity);
    }
};

/// Something that a program cannot do. The message is for the user.
struct ProgramError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct TermTooLarge : LimitError {
    using LimitError::LimitError;
};

class Heap {
public:
    struct Mark {
        std::size_t nodes = 0, trail = 0;
    };
    Mark mark() const { return {nodes_.size(), trail_.size()}; }
    /// Unbinds and forgets all that came after.
    void undo(Mark mark);

    Ref variable(Atom name = known("_"));
    Ref atom(Atom name) { return add({Tag::Compound, 0, name, {}}); }
    Ref number(Node value) { return add(value); }
    Ref make(Atom name, std::span<const Ref> arguments);
    Ref make(Atom name, std::initializer_list<Ref> arguments) {
        return make(name, std::span(arguments.begin(), arguments.size()));
    }
    /// Without a tail, the list is closed.
    Ref list(std::span<const Ref> members, Ref tail = {});
    Ref text(std::string_view letters, AtomTable& atoms);
    /// The term with further arguments after its own.
    Ref extended(Ref term, std::span<const Ref> more);

    Ref resolve(Ref ref) const {
        while (nodes_[ref].tag == Tag::Variable && nodes_[ref].link != ref) ref = nodes_[ref].link;
        return ref;
    }
    Node operator[](Ref ref) const { return nodes_[resolve(ref)]; }
    Ref argument(Ref term, std::size_t index) const { return resolve(Ref((*this)[term].link.index() + index)); }
    std::vector<Ref> arguments(Ref term) const;
    bool isVariable(Ref ref) const { return (*this)[ref].tag == Tag::Variable; }
    /// Has no name unless the term is an atom or compound.
    Functor functor(Ref ref) const {
        const Node node = (*this)[ref];
        return node.tag == Tag::Compound ? Functor{node.name, node.arity} : Functor();
    }
    bool is(Ref ref, Atom name, std::uint32_t arity) const { return functor(ref) == Functor{name, arity}; }
    bool isText(Ref ref) const { return is(ref, known("$text"), 2); }
    std::string textOf(Ref text, const AtomTable& atoms) const;
    /// In order of appearance, each with how often it occurs.
    std::vector<std::pair<Ref, std::size_t>> variablesIn(Ref term) const;
    /// The members of a list, and in `tail` what it ends in.
    std::vector<Ref> members(Ref list, Ref& tail) const;

    Ref load(const Term& term);
    /// Throws TermTooLarge past `mostNodes`, which is also how a term that contains itself is caught.
    Term store(Ref root, std::size_t mostNodes);
    Term store(Ref root);

    /// A failure may leave bindings: undo to a mark.
    bool unify(Ref a, Ref b);
    /// The standard order of terms.
    std::partial_ordering compare(Ref a, Ref b, const AtomTable& atoms);
    bool subsumes(const Term& general, const Term& specific);
    /// A copy in which all below `depth` is variables.
    Ref restricted(Ref term, std::size_t depth);

    /// Counts work towards the limit on steps.
    void spend(std::size_t steps);
    std::size_t steps() const { return steps_; }
    /// Roughly, its bytes, with room for the arrays to double.
    std::size_t footprint() const { return 3 * sizeof(Node) * nodes_.size(); }

private:
    Ref add(Node node);

    void bind(Ref variable, Ref value);
    Ref takeFeature(Ref chain, Atom feature, Ref& value);
    Ref withSortedFeatures(Ref chain);

    IdVector<Ref, Node> nodes_;
    std::vector<Ref> trail_;
    std::vector<std::pair<Ref, Ref>> pairs_;
    std::vector<Ref> sources_;
    std::size_t steps_ = 0;
};

} // namespace chartroom::logic

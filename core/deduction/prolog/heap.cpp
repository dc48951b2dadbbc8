#include "core/deduction/prolog/heap.h"

#include "core/base/limits.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <algorithm>
#include <map>
#include <ranges>

namespace chartroom::logic {

AtomTable::AtomTable() {
    for (const std::string_view name : knownAtoms) intern(std::string(name));
}

Atom AtomTable::find(const std::string& name) const {
    if (const auto own = atoms_.find(name); own != atoms_.end()) return own->second;
    return base_ ? base_->find(name) : Atom();
}

Atom AtomTable::intern(const std::string& name) {
    if (const Atom found = find(name)) return found;
    names_.push_back(name);
    return atoms_[name] = Atom(first_ + names_.size() - 1);
}

std::size_t hashOf(const Term& term) {
    std::uint64_t hash = 0;
    for (const Node& node : term)
        hash = ((hash + pairKey(node.tag == Tag::Variable ? Atom() : node.name, node.link)) * 0x9E3779B97F4A7C15U) ^
               (hash >> 29U);
    return hash;
}

void Heap::spend(std::size_t steps) {
    steps_ += steps;
    if (steps_ > limits::proofSteps)
        throw LimitError("the proof reached the limit of " + counted(limits::proofSteps, "step"));
    if (nodes_.size() > limits::heapCells)
        throw LimitError("the proof's terms reached the limit of " + counted(limits::heapCells, "cell"));
}

void Heap::undo(Mark mark) {
    for (; trail_.size() > mark.trail; trail_.pop_back()) nodes_[trail_.back()].link = trail_.back();
    nodes_.resize(mark.nodes);
}

Ref Heap::add(Node node) { return nodes_.add(node); }
Ref Heap::variable(Atom name) { return add({Tag::Variable, 0, name, Ref(nodes_.size())}); }

Ref Heap::make(Atom name, std::span<const Ref> arguments) {
    const Ref made = add({Tag::Compound, static_cast<std::uint32_t>(arguments.size()), name,
                          arguments.empty() ? Ref() : Ref(nodes_.size() + 1)});
    for (const Ref argument : arguments)
        add((*this)[argument]); // an unbound variable links to itself, so its copy links to it
    return made;
}

Ref Heap::list(std::span<const Ref> members, Ref tail) {
    if (!tail) tail = atom(known("[]"));
    for (const Ref member : std::views::reverse(members)) tail = make(known("[|]"), {member, tail});
    return tail;
}

Ref Heap::text(std::string_view letters, AtomTable& atoms) {
    std::vector<Ref> characters, codes;
    for (const char32_t code : codePoints(letters)) {
        characters.push_back(atom(atoms.intern(utf8(code))));
        codes.push_back(number(Node::of(std::int64_t{code})));
    }
    spend(codes.size());
    return make(known("$text"), {list(characters), list(codes)});
}

std::string Heap::textOf(Ref text, const AtomTable& atoms) const {
    std::string letters;
    for (const Ref character : members(text, text))
        if (const Atom name = functor(character).name) letters += atoms[name];
    return letters;
}

std::vector<std::pair<Ref, std::size_t>> Heap::variablesIn(Ref term) const {
    std::vector<std::pair<Ref, std::size_t>> found;
    std::map<Ref, std::size_t> places;
    std::size_t visited = 0;
    for (std::vector<Ref> open{resolve(term)}; !open.empty();) {
        const Ref part = open.back();
        open.pop_back();
        if (++visited > limits::heapCells / 10) throw TermTooLarge("a term is too large, or contains itself");
        if (isVariable(part) && places.try_emplace(part, found.size()).second) found.emplace_back(part, 0);
        if (isVariable(part)) ++found[places[part]].second;
        else std::ranges::reverse_copy(arguments(part), std::back_inserter(open));
    }
    return found;
}

std::vector<Ref> Heap::arguments(Ref term) const {
    std::vector<Ref> all(functor(term).arity);
    for (std::size_t index = 0; index < all.size(); ++index) all[index] = argument(term, index);
    return all;
}

Ref Heap::extended(Ref term, std::span<const Ref> more) {
    std::vector<Ref> all = arguments(term);
    all.insert(all.end(), more.begin(), more.end());
    return make(functor(term).name, all);
}

std::vector<Ref> Heap::members(Ref list, Ref& tail) const {
    std::vector<Ref> all;
    for (tail = isText(list) ? argument(list, 0) : resolve(list); is(tail, known("[|]"), 2); tail = argument(tail, 1)) {
        if (all.size() > nodes_.size()) throw LimitError("a list contains itself");
        all.push_back(argument(tail, 0));
    }
    return all;
}

Ref Heap::load(const Term& term) {
    spend(term.size() / 4);
    const std::size_t base = nodes_.size();
    nodes_.insert(nodes_.end(), term.begin(), term.end());
    for (Node& node : std::span(nodes_).subspan(base))
        if (node.tag == Tag::Variable || node.arity > 0) node.link = Ref(node.link.index() + base);
    return Ref(base);
}

Ref Heap::withSortedFeatures(Ref chain) {
    std::vector<std::pair<Atom, Ref>> features;
    Ref tail = chain;
    for (; is(tail, known("$f"), 3); tail = argument(tail, 2)) {
        spend(1);
        features.emplace_back(functor(argument(tail, 0)).name, argument(tail, 1));
    }
    if (std::ranges::is_sorted(features)) return chain;
    std::ranges::sort(features, std::greater{});
    for (const auto& [feature, value] : features) tail = make(known("$f"), {atom(feature), value, tail});
    return tail;
}

Term Heap::store(Ref root) { return store(root, limits::clauseCells); }

// While a term is written, an unbound variable's `arity` holds the place of its first appearance, plus one.
Term Heap::store(Ref root, std::size_t mostNodes) {
    const std::size_t before = nodes_.size();
    Term term;
    sources_.assign(1, resolve(root));
    for (std::size_t at = 0; at < sources_.size() && sources_.size() <= mostNodes; ++at) {
        Node node = nodes_[is(sources_[at], known("$f"), 3) ? withSortedFeatures(sources_[at]) : sources_[at]];
        if (node.tag == Tag::Variable) {
            std::uint32_t& first = nodes_[sources_[at]].arity;
            if (first == 0) first = static_cast<std::uint32_t>(at + 1);
            node = {Tag::Variable, 0, node.name, Ref(first - 1)};
        } else if (node.arity > 0) {
            const std::size_t arguments = std::exchange(node.link, Ref(sources_.size())).index();
            for (std::size_t index = 0; index < node.arity; ++index)
                sources_.push_back(resolve(Ref(arguments + index)));
        }
        term.push_back(node);
    }
    for (const Ref source : sources_)
        if (nodes_[source].tag == Tag::Variable) nodes_[source].arity = 0;
    nodes_.resize(before);
    if (sources_.size() > mostNodes)
        throw TermTooLarge("a term contains itself, or grew past the limit of " + counted(mostNodes, "cell"));
    spend(term.size());
    return term;
}

void Heap::bind(Ref variable, Ref value) {
    nodes_[variable].link = value;
    trail_.push_back(variable);
}

// The chain without the feature, which is added to it first if it is not there.
Ref Heap::takeFeature(Ref chain, Atom feature, Ref& value) {
    std::vector<Ref> passed;
    for (; is(chain, known("$f"), 3) && functor(argument(chain, 0)).name != feature; chain = argument(chain, 2)) {
        spend(1);
        passed.push_back(chain);
    }
    if (isVariable(chain)) bind(chain, make(known("$f"), {atom(feature), variable(), variable()}));
    if (!is(chain, known("$f"), 3)) return {};
    value = argument(chain, 1);
    Ref rest = argument(chain, 2);
    for (const Ref link : std::views::reverse(passed))
        rest = make(known("$f"), {argument(link, 0), argument(link, 1), rest});
    return rest;
}

bool Heap::unify(Ref a, Ref b) {
    for (pairs_.assign(1, {a, b}); !pairs_.empty();) {
        a = resolve(pairs_.back().first);
        b = resolve(pairs_.back().second);
        pairs_.pop_back();
        if (a == b) continue;
        const Node left = nodes_[a], right = nodes_[b];
        if (left.tag == Tag::Variable || right.tag == Tag::Variable) {
            // Of two variables, one with a name stays.
            if (right.tag == Tag::Variable && (left.tag != Tag::Variable || left.name != known("_"))) bind(b, a);
            else bind(a, b);
            continue;
        }
        if (left.tag != right.tag || left.name != right.name || left.arity != right.arity ||
            (left.isNumber() && left.link != right.link)) {
            if (isText(b)) std::swap(a, b);
            if (!isText(a)) return false;
            const bool codes = is(b, known("[|]"), 2) && (*this)[argument(b, 0)].tag == Tag::Integer;
            pairs_.emplace_back(argument(a, codes ? 1 : 0), b);
            continue;
        }
        if (left.arity == 0) continue;
        spend(1 + (pairs_.size() >> 16U));
        if (left.name == known("$f") && left.arity == 3) {
            Ref value;
            const Ref rest = takeFeature(b, functor(argument(a, 0)).name, value);
            if (!rest) return false;
            pairs_.insert(pairs_.end(), {{argument(a, 1), value}, {argument(a, 2), rest}});
            continue;
        }
        for (std::size_t index = left.arity; index-- > 0;)
            pairs_.emplace_back(left.link.index() + index, right.link.index() + index);
    }
    return true;
}

std::partial_ordering Heap::compare(Ref a, Ref b, const AtomTable& atoms) {
    for (pairs_.assign(1, {a, b}); !pairs_.empty(); spend(1 + (pairs_.size() >> 16U))) {
        a = resolve(pairs_.back().first);
        b = resolve(pairs_.back().second);
        pairs_.pop_back();
        const Node left = nodes_[a], right = nodes_[b];
        std::partial_ordering order = left.tag <=> right.tag;
        if (left.tag == Tag::Integer && order == 0) order = left.integer() <=> right.integer();
        else if (left.isNumber() && right.isNumber() && left.real() != right.real())
            order = left.real() <=> right.real();
        else if (order == 0 && left.tag == Tag::Variable) order = a <=> b;
        else if (order == 0 && left.tag == Tag::Compound)
            order = std::tie(left.arity, atoms[left.name]) <=> std::tie(right.arity, atoms[right.name]);
        if (order != 0) return order;
        for (std::size_t index = left.arity; index-- > 0;)
            pairs_.emplace_back(left.link.index() + index, right.link.index() + index);
    }
    return std::partial_ordering::equivalent;
}

bool Heap::subsumes(const Term& general, const Term& specific) {
    const Mark before = mark();
    const Ref target = load(specific);
    const bool unchanged = unify(load(general), target) && store(target) == specific;
    undo(before);
    return unchanged;
}

Ref Heap::restricted(Ref term, std::size_t depth) {
    std::vector<Ref> parts = arguments(term);
    if (parts.empty() || isText(term)) return term;
    if (depth == 0) return variable();
    spend(parts.size());
    const bool features = is(term, known("$f"), 3);
    for (std::size_t index = 0; index < parts.size(); ++index)
        parts[index] = restricted(parts[index], features && index == 2 ? depth : depth - 1);
    return make(functor(term).name, parts);
}

} // namespace chartroom::logic

#include "core/analysis/deduction.h"

#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace chartroom {
using logic::known;
using logic::Ref;

/// An item, loaded for printing.
class Deduction::ItemText {
public:
    ItemText(const logic::Prover& prover, EdgeId edge)
        : writer(heap, prover.atoms, prover.program().operators),
          parts(heap.arguments(heap.load(*prover.item(edge).clause))) {}

    std::string literal(Ref term) {
        if (heap.is(term, known("$word"), 1)) return "[" + writer.write(heap.argument(term, 0)) + "]";
        if (heap.is(term, known("$goal"), 1)) return "?- " + writer.write(heap.argument(term, 0), 1100);
        return heap.is(term, known("$here"), 0) ? "[]" : writer.write(term);
    }
    std::string step(std::size_t index) {
        const Ref goal = heap.argument(parts[index], 0);
        if (!heap.is(parts[index], known("$wait"), 2)) return "{" + writer.write(goal, 1100) + "}";
        return literal(goal) + (heap.isVariable(heap.argument(parts[index], 1))
                                    ? " @ " + writer.write(heap.argument(parts[index], 1))
                                    : "");
    }
    Ref head() const { return parts[0]; }
    Ref selected() const { return heap.argument(parts[2], 0); }

    logic::Heap heap;
    logic::TermWriter writer;
    std::vector<Ref> parts;
};

namespace {
std::string shortened(const std::string& text, std::size_t most) {
    std::size_t at = 0;
    for (std::size_t count = 0; count < most && at < text.size(); ++count) at += characterAt(text, at).bytes;
    return at == text.size() ? text : text.substr(0, at) + "…";
}
} // namespace

Deduction::Deduction(logic::Prover prover, logic::Term goal)
    : prover_(std::move(prover)), goal_(std::move(goal)), firstProofs_{0} {
    Record& record = prover_.record;
    record.roots = prover_.solutions();
    proofs_ = derivationCounts(record.chart);
    for (const EdgeId root : record.roots) {
        Count next = firstProofs_.back();
        firstProofs_.push_back(next += proofs_[root].isInfinite() ? 1 : proofs_[root]);
    }
    bool weighted = prover_.program().hasPreferences;
    for (const EdgeId edge : record.chart.edges.ids()) weighted = weighted || prover_.item(edge).preference != 1;
    for (const EdgeId edge : IdRange<EdgeId>(weighted ? record.chart.edges.size() : 0))
        record.priorities.add(prover_.item(edge).preference);
}

std::optional<Count> Deduction::readings() const {
    if (record().outcome != Outcome::Finished) return std::nullopt;
    return std::ranges::any_of(record().roots, [this](EdgeId root) { return proofs_[root].isInfinite(); })
               ? Count::infinite()
               : listed();
}

Deduction::Solution Deduction::solution(std::size_t index) const {
    const EdgeId root = record().roots.at(index);
    ItemText text(prover_, root);
    const std::vector<Ref> asked = text.heap.arguments(text.heap.load(goal_));
    text.heap.unify(asked.front(), text.heap.argument(text.head(), 0));
    Solution found{{}, proofs_[root], firstProofs_[index], prover_.item(root).preference};
    for (const Ref binding : std::span(asked).subspan(1)) {
        Fact bound{prover_.atoms[text.heap.functor(text.heap.argument(binding, 0)).name],
                   text.writer.write(text.heap.argument(binding, 1), 699)};
        if (bound.name != bound.value) found.bindings.push_back(std::move(bound));
    }
    return found;
}

std::size_t Deduction::solutionOf(const Count& proof) const {
    return static_cast<std::size_t>(std::upper_bound(firstProofs_.begin(), firstProofs_.end(), proof) -
                                    firstProofs_.begin()) -
           1;
}

std::string Deduction::caption(const Count& index) const {
    std::vector<std::string> parts;
    for (const Fact& binding : solution(solutionOf(index)).bindings)
        parts.push_back(binding.name + " = " + binding.value);
    return joined(parts, ",  ");
}

Tree Deduction::tree(const Count& index) const {
    const std::size_t which = solutionOf(index);
    const EdgeId root = record().roots.at(which);
    return proofTree(root, proofs_[root].isInfinite() ? std::nullopt : std::optional(index - firstProofs_[which]));
}

Tree Deduction::proofTree(EdgeId edge, const std::optional<Count>& index) const {
    using Proof = std::pair<EdgeId, Count>;
    const auto premises = [&](Proof proof) {
        std::vector<Proof> units;
        while (proof.first) {
            const Derivation* way = &chart().firstDerivation(proof.first);
            const auto ways = [&](EdgeId parent) { return parent ? proofs_[parent] : Count(1); };
            for (; index && !(proof.second < ways(way->rest) * ways(way->daughter));
                 way = &chart().derivations[way->next])
                proof.second = proof.second - (ways(way->rest) * ways(way->daughter));
            const auto [restIndex, unitIndex] =
                index ? proof.second.dividedBy(ways(way->daughter)) : std::pair<Count, Count>();
            if (way->daughter && name(way->daughter) != "[]") units.insert(units.begin(), {way->daughter, unitIndex});
            proof = {way->rest, restIndex};
        }
        return units;
    };
    Tree tree;
    tree.weight = prover_.item(edge).preference;
    struct Open {
        TreeNodeId mother;
        Proof proof;
        Span words{}; // without a proof: words that a top-down goal read, which left no item
    };
    std::vector<Open> open{{{}, {edge, index.value_or(0)}}};
    if (const auto below = premises(open[0].proof); name(edge) == "?-" && below.size() == 1 &&
                                                    chart().edges[edge].isInactive() &&
                                                    (chart().edges[below[0].first].span == chart().edges[edge].span))
        open[0].proof = below[0];
    for (std::size_t next = 0; next < open.size(); ++next) {
        const auto [mother, proof, words] = open[next];
        if (!proof.first) {
            tree.add(mother, {TreeNode::Kind::Word, record().words(words), words});
            continue;
        }
        ItemText text(prover_, proof.first);
        const Span span = chart().edges[proof.first].span;
        const bool word = text.heap.is(text.head(), known("$word"), 1);
        const Ref spelt = word ? text.heap.argument(text.head(), 0) : Ref();
        const std::string label = !word                           ? text.literal(text.head())
                                  : text.heap.functor(spelt).name ? prover_.atoms[text.heap.functor(spelt).name]
                                                                  : text.writer.write(spelt);
        const TreeNodeId node =
            tree.add(mother, {word ? TreeNode::Kind::Word : TreeNode::Kind::Phrase, label, span, proof.first});
        const std::vector<Proof> units = premises(proof);
        Vertex reached = span.from;
        const auto readUpTo = [&](Vertex to) {
            if (!word && reached < to && (units.empty() || prover_.program().readsAhead))
                open.push_back({node, {}, {reached, to}});
        };
        for (const Proof& unit : units) {
            readUpTo(chart().edges[unit.first].span.from);
            reached = std::max(reached, chart().edges[unit.first].span.to);
            open.push_back({node, unit});
        }
        readUpTo(span.to);
    }
    ItemText text(prover_, edge);
    for (std::size_t step = 2; step < text.parts.size(); ++step)
        tree.add(Tree::root, {TreeNode::Kind::Needed, text.step(step)});
    return tree;
}

std::string Deduction::name(EdgeId edge) const {
    const logic::Atom head = (*prover_.item(edge).clause)[1].name;
    if (head == known("$word")) return "word";
    return head == known("$goal") ? "?-" : head == known("$here") ? "[]" : prover_.atoms[head];
}

std::string Deduction::written(EdgeId edge, Detail detail) const {
    ItemText text(prover_, edge);
    const bool waits = text.parts.size() > 2;
    const std::size_t most = detail == Detail::Full ? SIZE_MAX : waits || detail == Detail::Brief ? 14 : 34;
    std::string clause = waits && name(edge) == "?-" ? "goal" : shortened(text.literal(text.head()), most);
    if (!text.heap.is(text.parts[1], known("[]"), 0) && detail == Detail::Full)
        clause += " @ " + text.writer.write(text.parts[1]);
    for (std::size_t step = 2; step < text.parts.size(); ++step) {
        if (detail != Detail::Full && step > (detail == Detail::Brief ? 2 : 3)) return clause + ", …";
        clause += (step == 2 ? " ← " : ", ") + shortened(text.step(step), most);
    }
    return clause;
}

std::vector<Mark> Deduction::marks(EdgeId edge) const {
    std::vector<Mark> words;
    forEachSlot(prover_.item(edge).index.positions,
                [&](Vertex position) { words.push_back({{position, position + 1}, {}}); });
    return words;
}

std::string Deduction::unifier(EdgeId waiting, EdgeId unit) const {
    ItemText text(prover_, waiting);
    std::vector<std::pair<std::string, Ref>> variables;
    for (std::vector<Ref> open{text.selected()}; !open.empty();) {
        const Ref term = open.back();
        open.pop_back();
        if (text.heap.isVariable(term) && text.heap[term].name != known("_") &&
            std::ranges::count(variables, term, &std::pair<std::string, Ref>::second) == 0)
            variables.emplace_back(text.writer.write(term), term);
        std::ranges::reverse_copy(text.heap.arguments(term), std::back_inserter(open));
    }
    std::vector<std::string> bindings;
    try {
        text.heap.unify(text.selected(), text.heap.argument(text.heap.load(*prover_.item(unit).clause), 0));
        text.heap.store(text.selected());
    } catch (const LimitError&) {
        return "a term that contains itself";
    }
    for (const auto& [variable, value] : variables)
        if (text.heap.resolve(value) != value)
            bindings.push_back(variable + " = " + shortened(text.writer.write(value, 699), 80));
    return bindings.empty() ? "no binding" : joined(bindings, ", ");
}

std::vector<Fact> Deduction::facts(EdgeId edge) const {
    ItemText text(prover_, edge);
    const logic::Item& item = prover_.item(edge);
    const Derivation& first = chart().firstDerivation(edge);
    std::vector<Fact> facts;
    if (item.origin) facts.push_back({"Clause", fmt::format("line {}", source().line(place(item.origin).begin))});
    if (text.parts.size() > 2) facts.push_back({"Selected goal", text.step(2)});
    if (first.daughter) facts.push_back({"Unifier", unifier(first.rest, first.daughter)});
    facts.push_back(
        {"Index", item.index.text() +
                      (item.index.kind == logic::Index::Kind::Free
                           ? ""
                           : fmt::format(" ({})", logic::schemeIds.at(static_cast<std::size_t>(prover_.scheme()))))});
    facts.push_back({"Priority", Weight(item.preference).text(4) + (text.parts.size() > 2 ? ", an upper bound" : "")});
    return facts;
}

std::string Deduction::reasonFor(const Event& event) const {
    const std::string goal = event.active ? shortened(ItemText(prover_, event.active).step(2), 60) : "";
    if (event.kind == EventKind::Repeated)
        return "An earlier prediction subsumes this goal, so its answers will serve.";
    if (event.reason == Reason::Index)
        return fmt::format("The indices {} and {} do not combine under the {} scheme.", extent(event.active),
                           extent(event.inactive), logic::schemeIds.at(static_cast<std::size_t>(prover_.scheme())));
    if (event.reason == Reason::Feature)
        return fmt::format("The selected goal {} does not unify with {}.", goal, label(event.inactive, Detail::Short));
    if (event.reason == Reason::Goal) return "The goals after the selected one have no proof.";
    const int line = source().line(place(event.via.rule()).begin);
    switch (event.inference) {
    case Inference::Seed: return "The goal to be proved.";
    case Inference::Lookup:
        return fmt::format("Scanning: lookup gives this unit clause, with the index {}.", extent(event.edge));
    case Inference::Clause:
        return fmt::format("The clause on line {} can serve the goal, so it joins with a free index.", line);
    case Inference::Instantiation:
        return fmt::format("Prediction: {} waits for {}, which the clause on line {} may prove.",
                           reference(event.active), goal, line);
    default:
        return fmt::format("Reduction: {} waits for {}, and {} gives it, with {}.", reference(event.active), goal,
                           reference(event.inactive), unifier(event.active, event.inactive));
    }
}

Remark Deduction::remark(const Event& event) const {
    const EdgeId shown = event.edge ? event.edge : event.active;
    std::string subject = label(shown, Detail::Short);
    if (!event.edge)
        subject = event.inactive ? reference(event.active) + " with " + reference(event.inactive)
                                 : "a prediction for " + reference(event.active);
    const std::string packed =
        event.kind == EventKind::Packed
            ? fmt::format("Already there as {}, so this proof is packed into it. ", reference(event.edge))
            : "";
    return {subject,
            chart().edges[shown].span,
            packed + reasonFor(event),
            {place(event.via.rule())},
            event.edge ? extent(event.edge) : ""};
}

} // namespace chartroom

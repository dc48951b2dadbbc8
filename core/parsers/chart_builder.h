// What all strategies share: scanning, packing, the agenda cycle and the fundamental rule. A strategy adds only the way
// in which rules are invoked. With `Recording` false, every event compiles away.
#pragma once

#include "core/parsers/junctions.h"
#include "core/text/prose.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <algorithm>

namespace chartroom {

template <bool Recording> class ChartBuilder {
public:
    /// Partial rules with fewer than `shownDaughters` daughters are hidden edges.
    ChartBuilder(Run& run, Staging staging, Inference combining, int shownDaughters = 0)
        : run_(run), chart_(run.chart), machines_(*run.machines),
          agenda_(run.chart, run.options.agenda, staging, run.options.picks), start_(run.start()),
          combining_(combining), shownDaughters_(shownDaughters),
          rightwards_(machines_.direction() == Direction::Rightwards), ranked_(run.options.agenda == AgendaOrder::Best),
          monotone_(ranked_ &&
                    (machines_.isLenient() ||
                     std::ranges::all_of(run.grammar().rules, [](const Rule& rule) { return rule.weight <= 1; }))),
          junctions_(run.sentence.size() + 1, run.grammar().symbols.size()) {
        known_.reserve(chart_.edges.capacity() * 3 / 4);
    }

    void note(const Event& event) {
        if constexpr (Recording) run_.trace.add(event);
    }

    void scan(Vertex at) {
        for (const WordId word : run_.sentence.tokens[at].words) {
            for (const RuleId rule : machines_.tables().entries(word))
                propose(EdgeKind::Inactive, machines_[machines_.start(rule)].completes.index(), {at, at + 1},
                        {{}, {}, rule}, {});
            if (const SymbolId symbol = machines_.tables().symbolOf(word))
                propose(EdgeKind::Inactive, Categories::plain(symbol).index(), {at, at + 1}, {}, {});
        }
    }

    /// `cause` gives the inference and the parents for the trace.
    void proposeEmpty(RuleId rule, Vertex at, const Event& cause) {
        if (const CategoryId mother = machines_[machines_.start(rule)].completes)
            propose(EdgeKind::Inactive, mother.index(), {at, at}, {{}, {}, rule}, cause);
    }

    /// A prediction is made once: a second one is no new derivation.
    void predict(StateId start, Vertex at, Event cause) {
        const RuleId rule = machines_[start].rule;
        const auto known = known_.find(key(EdgeKind::Active, start.index(), {at, at}));
        if (known == known_.end()) {
            propose(EdgeKind::Active, start.index(), {at, at}, {{}, {}, rule}, cause);
            return;
        }
        note({EventKind::Repeated, cause.inference, Reason::None, known->second, cause.rest, cause.daughter, rule});
    }

    /// Moves a rule over a daughter. Without `rest` the daughter is the rule's first. `goesOn` false withholds the
    /// active edge.
    void extend(EdgeId rest, ArcId arc, EdgeId daughter, Event cause, bool goesOn = true) {
        const Step step = machines_.advance(arc, chart_.edges[daughter].category());
        const Derivation derivation{rest, daughter, {machines_[machines_[arc].source].rule, machines_[arc].slot}};
        cause.rest = rest;
        cause.daughter = daughter;
        if (!step.target) {
            if constexpr (Recording)
                note({EventKind::Refused, cause.inference, failure(arc, daughter), {}, rest, daughter, derivation.via});
            return;
        }
        Span span = chart_.edges[daughter].span;
        if (rest)
            span = {std::min(span.from, chart_.edges[rest].span.from), std::max(span.to, chart_.edges[rest].span.to)};
        const State state = machines_[step.target];
        if (state.completes) propose(EdgeKind::Inactive, state.completes.index(), span, derivation, cause, step.faults);
        if (!state.isOpen() || !goesOn) return;
        const bool hidden =
            shownDaughters_ > 0 && std::popcount(machines_.automaton().progress(state.shape).found) < shownDaughters_;
        propose(hidden ? EdgeKind::Hidden : EdgeKind::Active, step.target.index(), span, derivation, cause,
                step.faults);
    }

    /// Runs cycles until the agenda is empty. `invoke(edge)` is called for each, after the fundamental rule.
    template <class Invoke> void cycle(Invoke invoke) {
        while (const EdgeId edge = agenda_.take()) {
            if (run_.options.cancellation.requested()) {
                run_.outcome = Outcome::Cancelled;
                return;
            }
            run_.options.share.check([this] { return chart_.footprint() + machines_.footprint(); });
            chart_.order.push_back(edge);
            chart_.edges[edge].taken = chart_.cycles();
            if constexpr (Recording) run_.trace.beginCycle();
            if (const Edge& taken = chart_.edges[edge];
                taken.isInactive() && taken.span == run_.wholeSpan() && machines_.isStart(taken.category(), start_)) {
                run_.roots.push_back(edge);
                if (run_.options.stopAtFirstParse) return;
            }
            enter(edge);
            invoke(edge);
            settle();
        }
    }

    /// Hidden edges do not wait on the agenda: they enter within the cycle that made them.
    void settle() {
        while (!hidden_.empty()) {
            const EdgeId edge = hidden_.back();
            hidden_.pop_back();
            rescoring_ = chart_.edges[edge].taken != never;
            if (!rescoring_) chart_.edges[edge].taken = chart_.cycles();
            enterActive(edge);
            rescoring_ = false;
        }
    }

    /// Notes each ID rule that this edge could start, were it not for LP rules or `fix`.
    void noteRefusedStarts(EdgeId daughter, Inference inference) {
        if constexpr (Recording) {
            const SymbolId symbol = run_.symbolOf(daughter);
            if (run_.grammar().lpRules.empty()) return;
            for (const RuleId rule : machines_.tables().rulesWith(symbol))
                if (run_.grammar().rules[rule].kind == RuleKind::Id)
                    forEachBarred(machines_.start(rule), [&](SymbolId barred, Via via) {
                        if (barred == symbol)
                            note({EventKind::Refused, inference, Reason::Order, {}, {}, daughter, via});
                    });
        }
    }

private:
    static std::uint64_t key(EdgeKind kind, std::uint32_t label, Span span) {
        static_assert(limits::words < (1U << 17U));
        return (std::uint64_t{label} << 35U) | (std::uint64_t{span.from} << 18U) | (span.to << 1U) |
               (kind == EdgeKind::Inactive ? 0U : 1U);
    }
    static std::uint64_t key(Vertex vertex, SymbolId symbol) { return (std::uint64_t{vertex} << 32U) | symbol.index(); }

    Reason failure(ArcId arc, EdgeId daughter) {
        if (run_.grammar().lpRules.empty()) return Reason::Feature;
        const std::vector<Fault> faults = machines_.faults(arc, chart_.edges[daughter].category());
        return !faults.empty() && faults.front().kind == Fault::Kind::Order ? Reason::Order : Reason::Feature;
    }

    // A lenient parse is best-first by its number of faults.
    Weight priorityOf(const Derivation& derivation, std::uint32_t faults) const {
        Weight weight = std::ldexp(1.0, -static_cast<int>(std::min(faults, 1000U)));
        if (derivation.rest) weight = weight * run_.priorities[derivation.rest];
        else if (derivation.via.rule() && !machines_.isLenient())
            weight = machines_.tables().weight(derivation.via.rule());
        return derivation.daughter ? weight * run_.priorities[derivation.daughter] : weight;
    }

    void propose(EdgeKind kind, std::uint32_t label, Span span, const Derivation& derivation, const Event& cause,
                 std::uint32_t faults = 0) {
        const auto [known, fresh] = known_.try_emplace(key(kind, label, span), chart_.edges.size());
        const EdgeId id = known->second;
        if (fresh && chart_.edges.size() >= run_.options.maxEdges)
            throw LimitError("the chart reached the limit of " + counted(run_.options.maxEdges, "edge"));
        if (chart_.derivations.size() >= limits::derivations)
            throw LimitError("the chart reached the limit of " + counted(limits::derivations, "derivation"));
        if (fresh) {
            chart_.edges.add({span, kind, label, chart_.derivations.add(derivation), chart_.cycles()});
            if (ranked_) run_.priorities.add(priorityOf(derivation, faults));
            schedule(id);
        } else {
            if (!rescoring_) pack(id, derivation);
            if (ranked_) improve(id, derivation, priorityOf(derivation, faults));
        }
        if constexpr (Recording) {
            Event event = cause;
            event.kind = fresh ? EventKind::Proposed : EventKind::Packed;
            event.edge = id;
            event.via = derivation.via;
            if (!rescoring_) note(event);
        }
    }

    void schedule(EdgeId edge) {
        if (chart_.edges[edge].kind == EdgeKind::Hidden) hidden_.push_back(edge);
        else agenda_.add(edge, ranked_ ? run_.priorities[edge] : unranked_);
    }

    void pack(EdgeId edge, Derivation derivation) {
        const DerivationId first = chart_.edges[edge].first;
        derivation.next = chart_.derivations[first].next;
        const DerivationId added = chart_.derivations.add(derivation);
        chart_.derivations[first].next = added;
    }

    // A better derivation of a waiting edge becomes its first. A hidden edge may have entered too early, and then
    // passes the improvement on.
    void improve(EdgeId id, const Derivation& better, Weight priority) {
        const Edge& edge = chart_.edges[id];
        const bool entered = edge.taken != never, hidden = edge.kind == EdgeKind::Hidden;
        if (priority <= run_.priorities[id] || (entered && !(hidden && monotone_))) return;
        run_.priorities[id] = priority;
        DerivationId at = edge.first;
        const auto parts = [](Derivation& derivation) {
            return std::tie(derivation.rest, derivation.daughter, derivation.via);
        };
        while (at && parts(chart_.derivations[at]) != std::tie(better.rest, better.daughter, better.via))
            at = chart_.derivations[at].next;
        auto first = parts(chart_.derivations[edge.first]), best = parts(chart_.derivations[at]);
        first.swap(best);
        if (entered || !hidden) schedule(id);
    }

    // The fundamental rule:  A → α • B β over i–j,  B over j–k   ⟹   A → α B • β over i–k.
    // Whichever parent enters second applies it, so each pair meets once.
    void enter(EdgeId id) {
        const Edge edge = chart_.edges[id];
        if (!edge.isInactive()) {
            enterActive(id);
            return;
        }
        const Vertex at = rightwards_ ? edge.span.from : edge.span.to;
        Junction& junction = junctions_.at(at, run_.symbolOf(id));
        junction.found.push_back(id);
        for (const Junction::Need& need : junction.needs) extend(need.edge, need.arc, id, {.inference = combining_});
        if constexpr (Recording)
            if (const auto barred = barred_.find(key(at, run_.symbolOf(id))); barred != barred_.end())
                for (const auto& [rest, via] : barred->second)
                    note({EventKind::Refused, combining_, Reason::Order, {}, rest, id, via});
    }

    void enterActive(EdgeId id) {
        const Edge edge = chart_.edges[id];
        const Vertex frontier = rightwards_ ? edge.span.to : edge.span.from;
        const State state = machines_[edge.state()];
        for (std::size_t index = 0; index < state.arcCount; ++index) {
            Junction& junction = junctions_.at(frontier, machines_[state.arc(index)].symbol);
            if (!rescoring_) junction.needs.push_back({id, state.arc(index)});
            for (const EdgeId daughter : junction.found)
                extend(id, state.arc(index), daughter, {.inference = combining_});
        }
        if constexpr (Recording)
            if (!rescoring_)
                forEachBarred(edge.state(), [&](SymbolId symbol, Via via) {
                    barred_[key(frontier, symbol)].emplace_back(id, via);
                    for (const EdgeId daughter : junctions_.at(frontier, symbol).found)
                        note({EventKind::Refused, combining_, Reason::Order, {}, id, daughter, via});
                });
    }

    // The daughters that an ID rule has not found, and for whose symbol it has no arc.
    template <class Visit> void forEachBarred(StateId id, Visit visit) {
        const State state = machines_[id];
        if (run_.grammar().rules[state.rule].kind != RuleKind::Id) return;
        const auto daughters = run_.grammar().daughters(state.rule);
        absl::InlinedVector<SymbolId, 8> seen;
        for (std::size_t index = 0; index < state.arcCount; ++index) seen.push_back(machines_[state.arc(index)].symbol);
        forEachSlot(slotsBelow(daughters.size()) & ~machines_.automaton().progress(state.shape).found, [&](Slot slot) {
            if (std::ranges::count(seen, daughters[slot].symbol) > 0) return;
            seen.push_back(daughters[slot].symbol);
            visit(daughters[slot].symbol, Via(state.rule, slot));
        });
    }

    Run& run_;
    Chart& chart_;
    Machines& machines_;
    Agenda agenda_;
    Pattern start_;
    Inference combining_;
    int shownDaughters_;
    bool rightwards_, ranked_, monotone_;
    bool rescoring_ = false;
    Weight unranked_;
    absl::flat_hash_map<std::uint64_t, EdgeId> known_;
    Junctions junctions_;
    absl::flat_hash_map<std::uint64_t, std::vector<std::pair<EdgeId, Via>>> barred_;
    std::vector<EdgeId> hidden_;
};

} // namespace chartroom

#include "core/deduction/prediction.h"

#include "core/base/graph.h"
#include "core/deduction/prolog/builtins.h"
#include "core/deduction/translate.h"

#include <algorithm>
#include <set>

namespace chartroom::logic {
namespace {
class DemandFinder {
public:
    explicit DemandFinder(Program& program) : program_(program) {
        for (const auto& [functor, predicate] : program.predicates) nodes_.emplace(functor, nodes_.size());
    }

    void find() {
        findFussy();
        Graph waiters(nodes_.size());
        std::vector<std::uint32_t> goals, exact;
        for (const auto& [functor, node] : nodes_)
            if (program_.predicates[functor].demand == Demand::Goal) goals.push_back(node);
        for (const auto& [head, items] : program_.items)
            for (const Clause& item : items) scan(head, item.term, waiters, exact);
        for (const auto& [demand, seeds] : {std::pair(Demand::Goal, goals), std::pair(Demand::ExactGoal, exact)}) {
            const std::vector<bool> raised = reachable(waiters, seeds);
            for (const auto& [functor, node] : nodes_)
                if (raised[node]) program_.predicates[functor].demand = demand;
        }
    }

private:
    using Variables = std::set<Ref>;

    Variables variablesOf(Ref term) const {
        Variables found, seen;
        for (std::vector<Ref> open{heap_.resolve(term)}; !open.empty();) {
            const Ref part = open.back();
            open.pop_back();
            if (heap_.isVariable(part)) found.insert(part);
            else if (seen.insert(part).second) std::ranges::copy(heap_.arguments(part), std::back_inserter(open));
        }
        return found;
    }

    /// Visits the goals that a body calls. True if its own form makes it fussy: a cut, a condition or a test.
    template <class Visit> bool inspect(Ref body, Visit visit) const {
        for (std::vector<Ref> open{body}; !open.empty();) {
            const Functor goal = heap_.functor(open.back());
            const std::vector<Ref> parts = heap_.arguments(open.back());
            open.pop_back();
            if (goal == Functor{known(","), 2} || goal == Functor{known(";"), 2})
                open.insert(open.end(), parts.begin(), parts.end());
            else if (goal == Functor{known("@"), 2}) open.push_back(parts[0]);
            else if (nodes_.contains(goal)) visit(nodes_.at(goal));
            else if (!goal.name || goal.name == known("!") || goal.name == known("->") || goal.name == known("call") ||
                     (goal.name != known("=") && findBuiltin(program_.atoms[goal.name], goal.arity)))
                return true;
        }
        return false;
    }

    // Proved top-down, a fussy predicate may answer otherwise, or never, when its arguments are unbound.
    void findFussy() {
        Graph callers(nodes_.size());
        std::vector<std::uint32_t> seeds;
        for (const auto& [functor, node] : nodes_)
            for (const Clause& clause : program_.predicates[functor].clauses) {
                const Heap::Mark before = heap_.mark();
                const auto call = [&, caller = node](std::uint32_t callee) { callers[callee].push_back(caller); };
                if (inspect(heap_.argument(heap_.load(clause.term), 1), call)) seeds.push_back(node);
                heap_.undo(before);
            }
        const std::vector<std::uint32_t> knots = components(callers);
        for (std::uint32_t node = 0; node < callers.size(); ++node)
            if (std::ranges::any_of(callers[node], [&](std::uint32_t caller) { return knots[caller] == knots[node]; }))
                seeds.push_back(node);
        fussy_ = reachable(callers, seeds);
    }

    // `open` holds the variables that the caller may bind: the head's, and those that a goal may have tied to them.
    bool testsAnOpenVariable(Ref body, Variables& open) const {
        const auto touches = [&](Ref term) {
            return std::ranges::any_of(variablesOf(term), [&](Ref variable) { return open.contains(variable); });
        };
        for (const Ref goal : conjuncts(heap_, body)) {
            if (!touches(goal)) continue;
            const Functor functor = heap_.functor(goal);
            if (functor.arity == 2 && program_.atoms[functor.name] == "is" && !touches(heap_.argument(goal, 1))) {
                open.erase(heap_.argument(goal, 0));
                continue;
            }
            bool fussy = false;
            if (inspect(goal, [&](std::uint32_t callee) { fussy = fussy || fussy_[callee]; }) || fussy) return true;
            open.merge(variablesOf(goal));
        }
        return false;
    }

    void scan(Functor written, const Term& item, Graph& waiters, std::vector<std::uint32_t>& exact) {
        const Heap::Mark before = heap_.mark();
        const std::vector<Ref> parts = heap_.arguments(heap_.load(item));
        const auto nodeOf = [&](Functor functor) {
            const auto found = program_.predicates.find(program_.withStrings(functor));
            return found == program_.predicates.end() ? std::nullopt : std::optional(nodes_.at(found->first));
        };
        const std::optional<std::uint32_t> head = nodeOf(written);
        Variables open = variablesOf(parts[0]);
        for (const Ref step : std::span(parts).subspan(head ? 2 : parts.size())) {
            const Ref goal = heap_.argument(step, 0);
            Variables inGoal = variablesOf(goal);
            if (!heap_.is(step, known("$wait"), 2)) {
                if (head && testsAnOpenVariable(goal, open)) exact.push_back(*head);
            } else if (heap_.is(goal, known("$word"), 1)) {
                for (const Ref variable : inGoal) open.erase(variable);
            } else {
                if (const auto callee = nodeOf(heap_.functor(goal)); callee && head) waiters[*callee].push_back(*head);
                if (std::ranges::any_of(inGoal, [&](Ref variable) { return open.contains(variable); }))
                    open.merge(inGoal);
            }
        }
        heap_.undo(before);
    }

    Program& program_;
    Heap heap_;
    std::map<Functor, std::uint32_t> nodes_;
    std::vector<bool> fussy_;
};
} // namespace

void findDemands(Program& program) { DemandFinder(program).find(); }

} // namespace chartroom::logic

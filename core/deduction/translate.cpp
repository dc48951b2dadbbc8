#include "core/deduction/translate.h"

#include "core/base/limits.h"

#include <algorithm>

namespace chartroom::logic {
namespace {
bool isList(const Heap& heap, Ref term) { return heap.is(term, known("[|]"), 2) || heap.is(term, known("[]"), 0); }
bool isControl(const Heap& heap, Ref goal) {
    return heap.is(goal, known(","), 2) || heap.is(goal, known(";"), 2) || heap.is(goal, known("->"), 2);
}

std::vector<Ref> terminals(const Heap& heap, Ref list) {
    Ref tail;
    std::vector<Ref> words = heap.members(list, tail);
    if (!heap.is(tail, known("[]"), 0)) throw ProgramError("a list of words must be closed");
    return words;
}

bool hasCut(const Heap& heap, Ref goal) {
    if (heap.is(goal, known("->"), 2)) return hasCut(heap, heap.argument(goal, 1));
    return heap.is(goal, known("!"), 0) ||
           (isControl(heap, goal) && (hasCut(heap, heap.argument(goal, 0)) || hasCut(heap, heap.argument(goal, 1))));
}

class Planner {
public:
    using Steps = std::vector<Ref>;

    Planner(Heap& heap, bool isDcg, const std::function<bool(Functor)>& waits)
        : heap_(heap), isDcg_(isDcg), waits_(waits) {}

    std::vector<Steps> plan(Ref body) {
        if (heap_.is(body, known(","), 2))
            return sequence(plan(heap_.argument(body, 0)), plan(heap_.argument(body, 1)));
        if (heap_.is(body, known("!"), 0) ||
            hasCut(heap_, isDcg_ && heap_.is(body, known("{}"), 1) ? heap_.argument(body, 0) : body))
            throw ProgramError(
                "a cut has no meaning among waiting goals; remove it, or declare this predicate top_down");
        if (heap_.is(body, known("true"), 0) && !isDcg_) return {{}};
        if (isControl(heap_, body) && (isDcg_ || holdsWaiting(body))) return choice(body);
        if (isDcg_ && heap_.is(body, known("{}"), 1)) return {{heap_.make(known("$do"), {heap_.argument(body, 0)})}};
        if (isDcg_ && isList(heap_, body)) {
            Steps steps;
            for (const Ref word : terminals(heap_, body)) steps.push_back(wait(heap_.make(known("$word"), {word})));
            return {steps};
        }
        if (heap_.is(body, known("@"), 2) && isDcg_ && heap_.is(heap_.argument(body, 0), known("[|]"), 2) &&
            terminals(heap_, heap_.argument(body, 0)).size() == 1)
            return {{wait(heap_.make(known("$word"), {heap_.argument(heap_.argument(body, 0), 0)}),
                          heap_.argument(body, 1))}};
        if (heap_.is(body, known("@"), 2) && isWaiting(heap_.argument(body, 0)))
            return {{wait(heap_.argument(body, 0), heap_.argument(body, 1))}};
        if (heap_.is(body, known("head"), 1) && isWaiting(heap_.argument(body, 0)))
            return plan(heap_.argument(body, 0));
        return {{isWaiting(body) ? wait(body) : topDown(body, {})}};
    }

    Ref wait(Ref goal, Ref preference = {}) {
        return heap_.make(known("$wait"), {goal, preference ? preference : heap_.atom(known("[]"))});
    }

private:
    bool isWaiting(Ref goal) const {
        const Functor functor = heap_.functor(goal);
        return functor.name && waits_({functor.name, functor.arity + (isDcg_ ? 2 : 0)});
    }

    bool holdsWaiting(Ref body) const {
        if (heap_.is(body, known("@"), 2)) return holdsWaiting(heap_.argument(body, 0));
        return isControl(heap_, body) ? holdsWaiting(heap_.argument(body, 0)) || holdsWaiting(heap_.argument(body, 1))
                                      : isWaiting(body);
    }

    /// `wrapper` is once or \+, or none.
    Ref topDown(Ref body, Atom wrapper) {
        const auto wrapped = [&](Ref goal) { return wrapper ? heap_.make(wrapper, {goal}) : goal; };
        if (!isDcg_ || heap_.is(body, known("{}"), 1))
            return heap_.make(known("$do"), {wrapped(isDcg_ ? heap_.argument(body, 0) : body)});
        const Ref input = heap_.variable(), rest = heap_.variable();
        return heap_.make(known("$string"),
                          {wrapped(dcgGoal(heap_, body, input, rest)), input, wrapper == known("\\+") ? input : rest});
    }

    static std::vector<Steps> sequence(const std::vector<Steps>& first, const std::vector<Steps>& second) {
        constexpr std::size_t mostWays = 4096;
        if (first.size() * second.size() > mostWays)
            throw ProgramError("the disjunctions of this clause multiply out to more than 4,096 ways");
        std::vector<Steps> all;
        for (const Steps& left : first)
            for (const Steps& right : second) std::ranges::copy(right, std::back_inserter(all.emplace_back(left)));
        return all;
    }

    // A condition is proved top-down: (C -> T ; E) is (once(C), T ; \+ C, E).
    std::vector<Steps> choice(Ref body) {
        const Ref first = heap_.argument(body, 0), second = heap_.argument(body, 1);
        if (heap_.is(body, known("->"), 2)) return sequence({{topDown(first, known("once"))}}, plan(second));
        std::vector<Steps> all = plan(first), others = plan(second);
        if (heap_.is(first, known("->"), 2))
            others = sequence({{topDown(heap_.argument(first, 0), known("\\+"))}}, others);
        all.insert(all.end(), others.begin(), others.end());
        return all;
    }

    Heap& heap_;
    bool isDcg_;
    const std::function<bool(Functor)>& waits_;
};
} // namespace

WrittenClause takeApart(Heap& heap, Ref clause, ClauseId origin) {
    const bool isDcg = heap.is(clause, known("-->"), 2),
               isRule = isDcg || heap.is(clause, known(":-"), 2) || heap.is(clause, known("<-"), 2);
    WrittenClause parts{isRule ? heap.argument(clause, 0) : clause,
                        {},
                        isRule ? heap.argument(clause, 1) : heap.atom(known("true")),
                        isDcg,
                        origin};
    if (heap.is(parts.head, known("@"), 2)) {
        parts.formula = heap.argument(parts.head, 1);
        parts.head = heap.argument(parts.head, 0);
    }
    if (heap.is(parts.head, known(","), 2))
        throw ProgramError(isDcg ? "pushback lists in the head of a DCG rule are not supported"
                                 : "a clause has one head");
    if (heap.is(parts.head, known("->"), 2)) throw ProgramError("the arrow of a DCG rule is '-->'");
    if (heap.isVariable(parts.head))
        throw ProgramError(
            "a name that starts with a capital is a variable; write the head and its goals in lower case");
    if (!heap.functor(parts.head).name || isControl(heap, parts.head) || isList(heap, parts.head))
        throw ProgramError("the head of a clause must be an atom or a compound term");
    return parts;
}

Ref dcgGoal(Heap& heap, Ref body, Ref input, Ref rest) {
    const auto part = [&](std::size_t index, Ref from, Ref to) {
        return dcgGoal(heap, heap.argument(body, index), from, to);
    };
    const auto consumingNothing = [&](Ref goal) {
        return heap.make(known(","), {goal, heap.make(known("="), {input, rest})});
    };
    if (heap.isVariable(body)) return heap.make(known("phrase"), {body, input, rest});
    if (!heap.functor(body).name)
        throw ProgramError("a number cannot stand in the body of a DCG rule; put it in a list");
    if (isControl(heap, body)) {
        const Ref middle = heap.variable();
        const bool either = heap.is(body, known(";"), 2);
        return heap.make(heap.functor(body).name,
                         {part(0, input, either ? rest : middle), part(1, either ? input : middle, rest)});
    }
    if (isList(heap, body)) return heap.make(known("="), {input, heap.list(terminals(heap, body), rest)});
    if (heap.is(body, known("{}"), 1)) return consumingNothing(heap.argument(body, 0));
    if (heap.is(body, known("!"), 0)) return consumingNothing(body);
    if (heap.is(body, known("\\+"), 1))
        return consumingNothing(heap.make(known("\\+"), {part(0, input, heap.variable())}));
    if (heap.is(body, known("@"), 2)) return heap.make(known("@"), {part(0, input, rest), heap.argument(body, 1)});
    return heap.extended(body, std::array{input, rest});
}

WrittenClause withStrings(Heap& heap, const WrittenClause& clause) {
    if (!clause.isDcg) return clause;
    const Ref input = heap.variable(), rest = heap.variable();
    return {heap.extended(clause.head, std::array{input, rest}), clause.formula,
            dcgGoal(heap, clause.body, input, rest), false, clause.origin};
}

// The solver keeps the product of the preferences met so far. A number scales it; a formula replaces the body's share.
Term solverClause(Heap& heap, const WrittenClause& clause) {
    Ref body = clause.body;
    if (clause.formula && heap[clause.formula].isNumber()) {
        body = heap.make(known(","), {heap.make(known("$scale"), {clause.formula}), body});
    } else if (clause.formula) {
        const Ref outer = heap.variable();
        body = conjunction(heap, std::array{heap.make(known("$enter"), {outer}), body,
                                            heap.make(known("$prefer"), {outer, clause.formula})});
    }
    return heap.store(heap.make(known(":-"), {clause.head, body}));
}

std::vector<Ref> conjuncts(const Heap& heap, Ref body) {
    if (!heap.is(body, known(","), 2)) return {body};
    std::vector<Ref> goals = conjuncts(heap, heap.argument(body, 0));
    std::ranges::copy(conjuncts(heap, heap.argument(body, 1)), std::back_inserter(goals));
    return goals;
}

Ref conjunction(Heap& heap, std::span<const Ref> goals) {
    if (goals.empty()) return heap.atom(known("true"));
    return goals.size() == 1 ? goals.front()
                             : heap.make(known(","), {goals.front(), conjunction(heap, goals.subspan(1))});
}

void forEachGoal(Heap& heap, Ref body, const std::function<void(Ref)>& visit) {
    if (isControl(heap, body)) {
        for (const Ref part : heap.arguments(body)) forEachGoal(heap, part, visit);
    } else if (heap.is(body, known("\\+"), 1) || heap.is(body, known("once"), 1) || heap.is(body, known("@"), 2) ||
               heap.is(body, known("head"), 1)) {
        forEachGoal(heap, heap.argument(body, 0), visit);
    } else if (heap.functor(body).name) {
        visit(body);
    }
}

std::vector<Ref> loneWordVariables(const Heap& heap, const WrittenClause& clause) {
    std::vector<Ref> words;
    for (std::vector<Ref> open{clause.body}; !open.empty();) {
        Ref part = open.back();
        open.pop_back();
        if (isControl(heap, part)) std::ranges::copy(heap.arguments(part), std::back_inserter(open));
        else
            std::ranges::copy_if(heap.members(part, part), std::back_inserter(words),
                                 [&](Ref word) { return heap.isVariable(word); });
    }
    std::map<Ref, int> uses;
    for (std::vector<Ref> open{clause.head, clause.body}; !words.empty() && !open.empty();) {
        const Ref part = open.back();
        open.pop_back();
        if (++uses[part] == 1) std::ranges::copy(heap.arguments(part), std::back_inserter(open));
    }
    std::erase_if(words, [&](Ref word) { return uses[heap.resolve(word)] > 1; });
    return words;
}

std::vector<Term> itemsOf(Heap& heap, const WrittenClause& clause, const std::function<bool(Functor)>& waits) {
    Planner planner(heap, clause.isDcg, waits);
    std::vector<Term> items;
    for (Planner::Steps steps : planner.plan(clause.body)) {
        // A rule that does not start with a word or a phrase has no place yet. It takes one from an item at each
        // vertex.
        const auto first = std::ranges::find_if(steps, [&](Ref step) { return !heap.is(step, known("$do"), 1); });
        if (clause.isDcg && (first == steps.end() || !heap.is(*first, known("$wait"), 2)))
            steps.insert(steps.begin(), planner.wait(heap.atom(known("$here"))));
        steps.insert(steps.begin(), {clause.head, clause.formula ? clause.formula : heap.atom(known("[]"))});
        items.push_back(heap.store(heap.make(known("$item"), steps)));
    }
    return items;
}

} // namespace chartroom::logic

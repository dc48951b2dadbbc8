#include "core/deduction/program.h"

#include "core/base/graph.h"
#include "core/base/limits.h"
#include "core/deduction/prolog/builtins.h"
#include "core/deduction/prediction.h"
#include "core/deduction/translate.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace chartroom::logic {
namespace {
class Compiler {
public:
    Compiler(Program& program, Diagnostics& diagnostics) : program_(program), diagnostics_(diagnostics) {}

    void compile() {
        if (usesFeatureTerms(program_.source.text())) program_.operators.useFeatureTerms();
        readClauses();
        if (clauses_.empty() && !hasErrors(diagnostics_))
            diagnostics_.push_back(
                {"syntax", Severity::Error, {}, "there are no clauses; write one such as 's --> np, vp.'"});
        addLibrary();
        program_.hasLookup = program_.find({known("lookup"), 2}) != nullptr;
        findCalls();
        inferGoalTypes();
        checkDeclarations();
        for (const WrittenClause& clause : clauses_) reporting(clause.origin, [&] { addItems(clause); });
        reporting({}, [this] { compileCorners(heap_, program_, clauses_); });
        if (!program_.hasLookup && !hasErrors(diagnostics_)) findDemands(program_); // a lookup guides the search itself
    }

    void overrideStart(const std::string& text) {
        try {
            const std::string clause = text + (text.ends_with('.') ? "" : " .");
            const auto read = TermReader(clause, program_.operators, program_.atoms, heap_).next();
            Functor functor = read ? heap_.functor(read->term) : Functor();
            const auto fits = [&](const auto& entry) {
                return entry.second.isNonterminal && entry.first.name == functor.name &&
                       (entry.first.arity == functor.arity + 2 || functor.arity == 0);
            };
            const auto found = std::ranges::find_if(program_.predicates, fits);
            if (!read || found == program_.predicates.end())
                throw InputError(fmt::format("the program has no nonterminal '{}' to start from", text));
            program_.start = functor.arity > 0 ? heap_.store(read->term) : general(found->first);
        } catch (const SyntaxError& error) {
            throw InputError(fmt::format("in the start goal '{}': {}", text, error.message));
        }
    }

private:
    template <class Work> void reporting(ClauseId clause, Work work) {
        try {
            work();
        } catch (const std::runtime_error& error) {
            diagnostics_.push_back(
                {"unsupported", Severity::Error, clause ? program_.places[clause] : SourceRange(), error.what()});
        }
    }
    void warn(const char* code, ClauseId clause, std::string message) {
        diagnostics_.push_back({code, Severity::Warning, program_.places[clause], std::move(message)});
    }

    Term general(Functor nonterminal) {
        std::vector<Ref> arguments(nonterminal.arity - 2);
        for (std::size_t index = 0; index < arguments.size(); ++index)
            arguments[index] =
                heap_.variable(program_.atoms.intern(std::string(1, static_cast<char>('A' + (index % 26)))));
        return heap_.store(heap_.make(nonterminal.name, arguments));
    }

    void readClauses() {
        TermReader reader(program_.source.text(), program_.operators, program_.atoms, heap_);
        for (bool more = true; more && diagnostics_.size() < 1000;) {
            try {
                const std::optional<ReadTerm> read = reader.next();
                more = read.has_value();
                if (read)
                    reporting(program_.places.add(read->range),
                              [this, term = read->term] { take(term, ClauseId(program_.places.size() - 1)); });
            } catch (const SyntaxError& error) {
                diagnostics_.push_back({"syntax", Severity::Error, error.range, error.message});
            }
        }
    }

    void take(Ref term, ClauseId origin) {
        heap_.store(term); // refuses a term that '&' has made contain itself
        const Functor functor = heap_.functor(term);
        if (functor.arity == 1 &&
            (functor.name == known(":-") || functor.name == known("<-") || program_.atoms[functor.name] == "?-")) {
            for (const Ref directive : conjuncts(heap_, heap_.argument(term, 0))) obey(directive, origin);
            return;
        }
        const WrittenClause clause = takeApart(heap_, term, origin), plain = withStrings(heap_, clause);
        const Functor head = heap_.functor(plain.head);
        if (findBuiltin(program_.atoms[head.name], head.arity) || isControl(head))
            throw ProgramError(program_.name(head) + " is built in, and cannot be defined");
        Predicate& predicate = program_.predicates[head];
        predicate.clauses.push_back({solverClause(heap_, plain), origin});
        predicate.isNonterminal = predicate.isNonterminal || clause.isDcg;
        if (!clause.isDcg) handWritten_.insert(head);
        program_.hasPreferences = program_.hasPreferences || clause.formula;
        if (clause.isDcg && program_.start.empty()) program_.start = general(head);
        for (const Ref word : clause.isDcg ? loneWordVariables(heap_, clause) : std::vector<Ref>())
            if (const std::string& name = program_.atoms[heap_[word].name]; !name.starts_with('_'))
                warn("suspect-word", origin,
                     fmt::format("[{0}] is a variable, so it matches any word; write ['{0}'] for the word", name));
        clauses_.push_back(clause);
    }

    std::vector<Ref> listed(Ref term) const {
        Ref tail;
        const std::vector<Ref> members = heap_.members(term, tail);
        return heap_.is(tail, known("[]"), 0) ? members : conjuncts(heap_, term);
    }
    std::string nameOf(Ref term) const {
        return heap_.functor(term).name ? program_.atoms[heap_.functor(term).name] : "";
    }

    void declare(Ref names, std::optional<GoalType> type, ClauseId origin) {
        for (const Ref name : listed(names)) {
            const bool nonterminal = heap_.is(name, known("//"), 2);
            if ((!nonterminal && !heap_.is(name, known("/"), 2)) || nameOf(heap_.argument(name, 0)).empty() ||
                heap_[heap_.argument(name, 1)].tag != Tag::Integer)
                throw ProgramError("a predicate is named as p/2, and a nonterminal as np//1");
            const Functor functor{heap_.functor(heap_.argument(name, 0)).name,
                                  static_cast<std::uint32_t>(heap_[heap_.argument(name, 1)].integer()) +
                                      (nonterminal ? 2 : 0)};
            Predicate& predicate = program_.predicates[functor];
            if (!type) continue;
            predicate.type = *type;
            declared_.emplace(functor, origin);
        }
    }

    void checkDeclarations() {
        for (const auto& [functor, origin] : declared_)
            if (const Functor meant = program_.withStrings(functor);
                meant != functor && program_.find(functor)->clauses.empty())
                warn("undefined", origin,
                     fmt::format("{} has no clauses; the nonterminal is {}", program_.name(functor),
                                 program_.name(meant)));
    }

    void obey(Ref directive, ClauseId origin) {
        const std::map<std::string, GoalType> types{
            {"waiting", GoalType::Waiting},        {"table", GoalType::Waiting},
            {"top_down", GoalType::TopDown},       {"left_corner", GoalType::LeftCorner},
            {"head_corner", GoalType::HeadCorner}, {"chart", GoalType::Chart}};
        const std::string name = nameOf(directive);
        const std::vector<Ref> arguments = heap_.arguments(directive);
        if (types.contains(name) || name == "dynamic") {
            for (const Ref names : arguments)
                declare(names, types.contains(name) ? std::optional(types.at(name)) : std::nullopt, origin);
        } else if (name == "op" && arguments.size() == 3) {
            const Node priority = heap_[arguments[0]];
            for (const Ref sign : listed(arguments[2]))
                if (priority.tag != Tag::Integer || priority.integer() < 0 || priority.integer() > 1200 ||
                    nameOf(sign).empty() ||
                    !program_.operators.define(static_cast<int>(priority.integer()), nameOf(arguments[1]),
                                               nameOf(sign)))
                    throw ProgramError("op/3 takes a priority up to 1200, a type such as xfy, and a name");
        } else if (name == "indexing" && arguments.size() == 1) {
            const auto* scheme = std::ranges::find(schemeIds, nameOf(arguments[0]));
            if (scheme == schemeIds.end())
                throw ProgramError(
                    "the indexing schemes are non_reuse, non_adjacent, non_directional, directional and free");
            program_.scheme = static_cast<Scheme>(scheme - schemeIds.begin());
        } else if (name == "start" && arguments.size() == 2) {
            program_.start = heap_.store(heap_.make(known("$start"), arguments));
        } else if (name == "start" && arguments.size() == 1 && !nameOf(arguments[0]).empty()) {
            program_.start = heap_.store(arguments[0]);
        } else if (name != "discontiguous" && name != "module" && name != "encoding" &&
                   (name != "use_module" || arguments.empty() || nameOf(arguments[0]) != "library")) {
            warn("unsupported", origin,
                 fmt::format("the directive {}/{} is not supported, and is not run", name, arguments.size()));
        }
    }

    // A program's own definition takes the place of the library's.
    void addLibrary() {
        const Operators standard;
        std::map<Functor, std::vector<Clause>> library;
        TermReader reader(libraryText(), standard, program_.atoms, heap_);
        while (const auto read = reader.next()) {
            const WrittenClause clause = takeApart(heap_, read->term, {});
            library[heap_.functor(clause.head)].push_back({solverClause(heap_, clause), {}});
        }
        for (auto& [functor, clauses] : library)
            if (!program_.find(functor)) program_.predicates[functor].clauses = std::move(clauses);
    }

    std::uint32_t nodeOf(Functor functor) {
        const auto [known, fresh] = nodes_.try_emplace(functor, nodes_.size());
        if (fresh) {
            calls_.emplace_back();
            firstCalls_.emplace_back();
            buildsTerms_.push_back(false);
        }
        return known->second;
    }

    // Recursion down a list or a numeral ends in Prolog, even where it comes first.
    bool descends(Ref head, Ref goal) const {
        for (std::size_t index = 0; heap_.functor(head) == heap_.functor(goal) && index < heap_.functor(head).arity;
             ++index) {
            const Ref whole = heap_.argument(head, index);
            const std::uint32_t parts = heap_.functor(whole).arity;
            if ((parts == 1 || heap_.is(whole, known("[|]"), 2)) &&
                heap_.argument(whole, parts - 1) == heap_.argument(goal, index))
                return true;
        }
        return false;
    }

    void findCalls() {
        const bool sound = !hasErrors(diagnostics_);
        for (const WrittenClause& written : clauses_) {
            const WrittenClause clause = withStrings(heap_, written);
            const std::uint32_t caller = nodeOf(heap_.functor(clause.head));
            const auto noteTerms = [&](Ref goal) {
                if (std::ranges::any_of(heap_.arguments(goal),
                                        [&](Ref argument) { return heap_.functor(argument).arity > 0; }))
                    buildsTerms_[caller] = true;
            };
            noteTerms(clause.head);
            bool first = true;
            forEachGoal(heap_, clause.body, [&](Ref goal) {
                const Functor functor = heap_.functor(goal);
                const std::string& name = program_.atoms[functor.name];
                const std::uint32_t callee = nodeOf(functor);
                calls_[caller].push_back(callee);
                if (std::exchange(first, false) && !descends(clause.head, goal)) firstCalls_[caller].push_back(callee);
                noteTerms(goal);
                if (functor.name == known("!") || name == "is") buildsTerms_[caller] = true;
                if (program_.find(functor) || isControl(functor) || findBuiltin(name, functor.arity)) return;
                if (isForbidden(name))
                    warn("unsupported", clause.origin,
                         fmt::format("{} is not supported, and a proof that calls it stops. A program has no files, "
                                     "terminal, exceptions or coroutines, and cannot change its clauses",
                                     program_.name(functor)));
                else if (sound) undefined_.emplace_back(functor, clause.origin);
            });
        }
    }

    // What lookup/2 gives, as far as its heads show.
    void findBaseCases() {
        for (const WrittenClause& clause : clauses_) {
            if (!heap_.is(clause.head, known("lookup"), 2)) continue;
            Ref base = heap_.argument(clause.head, 1);
            if (heap_.is(base, known("item"), 2) || heap_.is(base, known("item"), 3)) base = heap_.argument(base, 0);
            if (heap_.functor(base).name) baseCases_.insert(heap_.functor(base));
        }
    }

    // Waiting are the nonterminals, the base cases, the predicates on which Prolog could loop, and all that call those.
    void inferGoalTypes() {
        findBaseCases();
        for (const Functor base : baseCases_) nodeOf(base);
        component_ = components(calls_);
        const std::vector<std::uint32_t> leftComponent = components(firstCalls_);
        Graph callers(calls_.size());
        std::vector<std::uint32_t> seeds;
        for (const auto& [functor, node] : nodes_) {
            const Predicate* predicate = program_.find(functor);
            const auto loops = [own = node](const Graph& graph, const std::vector<std::uint32_t>& knots) {
                return std::ranges::any_of(graph[own],
                                           [&](std::uint32_t callee) { return knots[callee] == knots[own]; });
            };
            const bool nonterminal = predicate && predicate->isNonterminal;
            if (declared_.contains(functor) && predicate->type != GoalType::Waiting) continue;
            if (functor == Functor{known("lookup"), 2}) continue;
            if (nonterminal && handWritten_.contains(functor)) continue; // some of its clauses need the string
            if (declared_.contains(functor) || nonterminal || baseCases_.contains(functor) ||
                (program_.hasLookup || !program_.start.empty()
                     ? false
                     : loops(firstCalls_, leftComponent) || (loops(calls_, component_) && !buildsTerms_[node])))
                seeds.push_back(node);
            for (const std::uint32_t callee : calls_[node]) callers[callee].push_back(node);
        }
        for (const auto& [functor, node] : nodes_) // a helper that calls a DCG does so top-down, with its own string
            if (program_.find(functor) && program_.find(functor)->isNonterminal) callers[node].clear();
        const std::vector<bool> waiting = reachable(callers, seeds);
        for (const auto& [functor, node] : nodes_)
            if (waiting[node]) {
                Predicate& predicate = program_.predicates[functor];
                predicate.type = GoalType::Waiting;
                const bool recursive = std::ranges::any_of(calls_[node], [&, own = node](std::uint32_t callee) {
                    return component_[callee] == component_[own];
                });
                if (recursive && buildsTerms_[node] && !predicate.isNonterminal && !program_.hasLookup)
                    predicate.demand = Demand::Goal;
            }
        for (const auto& [functor, clause] : undefined_)
            if (!program_.find(functor))
                warn("undefined", clause, program_.name(functor) + " has no clauses, so it always fails");
    }

    void addItems(const WrittenClause& written) {
        const WrittenClause plain = withStrings(heap_, written);
        const Functor head = heap_.functor(plain.head);
        const GoalType type = program_.typeOf(head);
        if (type != GoalType::Waiting && type != GoalType::Chart) return;
        if (baseCases_.contains(head) && heap_.is(plain.body, known("true"), 0))
            return; // lookup decides which of these are needed
        const WrittenClause& clause = type == GoalType::Chart ? plain : written;
        const auto waits = [&](Functor goal) {
            const Predicate* predicate = program_.find(goal);
            if (!predicate)
                return clause.isDcg && std::ranges::count(undefined_, goal, &std::pair<Functor, ClauseId>::first) > 0;
            if (predicate->type == GoalType::Chart)
                return type == GoalType::Chart && nodes_.contains(goal) &&
                       component_[nodes_.at(goal)] == component_[nodes_.at(head)];
            return predicate->type == GoalType::Waiting && predicate->isNonterminal == clause.isDcg;
        };
        for (Term& item : itemsOf(heap_, clause, waits)) {
            program_.readsAhead = program_.readsAhead || std::ranges::any_of(item, [](const Node& node) {
                                      return node.tag == Tag::Compound && node.name == known("$string");
                                  });
            program_.items[heap_.functor(clause.head)].push_back({std::move(item), clause.origin});
        }
    }

    Program& program_;
    Diagnostics& diagnostics_;
    Heap heap_;
    std::vector<WrittenClause> clauses_;
    std::map<Functor, ClauseId> declared_;
    std::set<Functor> baseCases_, handWritten_;
    std::vector<std::pair<Functor, ClauseId>> undefined_;
    std::map<Functor, std::uint32_t> nodes_;
    Graph calls_, firstCalls_;
    std::vector<bool> buildsTerms_;
    std::vector<std::uint32_t> component_;
};
} // namespace

Functor Program::withStrings(Functor waiting) const {
    const Functor longer{waiting.name, waiting.arity + 2};
    return find(longer) && find(longer)->isNonterminal ? longer : waiting;
}

Demand Program::demandOf(Functor waiting) const {
    const Predicate* predicate = find(withStrings(waiting));
    return predicate ? predicate->demand : Demand::Nothing;
}

std::string Program::name(Functor functor) const {
    const bool nonterminal = find(functor) && find(functor)->isNonterminal;
    return fmt::format("{}{}{}", atoms[functor.name], nonterminal ? "//" : "/", functor.arity - (nonterminal ? 2 : 0));
}

std::string Program::where(ClauseId clause) const {
    return clause ? fmt::format(" in the clause on line {}", source.line(places[clause].begin)) : "";
}

LoadedProgram readProgram(std::string text, const std::string& start) {
    const auto program = std::make_shared<Program>();
    program->source = Source(std::move(text));
    LoadedProgram loaded{program, {}};
    Compiler compiler(*program, loaded.diagnostics);
    try {
        compiler.compile();
    } catch (const LimitError& error) {
        loaded.diagnostics.push_back(
            {"unsupported", Severity::Error, {}, std::string("the program is too large: ") + error.what()});
    }
    if (!start.empty() && !hasErrors(loaded.diagnostics)) compiler.overrideStart(start);
    std::ranges::stable_sort(loaded.diagnostics, {}, &Diagnostic::range);
    return loaded;
}

} // namespace chartroom::logic

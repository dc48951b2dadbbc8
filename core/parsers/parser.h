// Parsing a sentence gives a Run: a value with the chart, and the trace if one was asked for.
#pragma once

#include "core/chart/agenda.h"
#include "core/chart/trace.h"
#include "core/grammar/sentence.h"
#include "core/parsers/strategy.h"

namespace chartroom {

struct Goal {
    Pattern category;
    Span span;
};

struct ParseOptions {
    const Strategy* strategy = &defaultStrategy();
    AgendaOrder agenda = AgendaOrder::Depth;
    std::size_t maxEdges = limits::edges;
    bool record = false;
    bool stopAtFirstParse = false;
    std::vector<EdgeId> picks{}; ///< see Agenda
    /// Instead of the start category over all the words; for the strategies that do not predict from it.
    std::optional<Goal> goal{};
    Cancellation cancellation{};
};

/// Each outcome comes with the chart as far as it got.
enum class Outcome : std::uint8_t { Finished, Cancelled, OverLimit };

struct Run {
    std::shared_ptr<Machines> machines; ///< gives the edges' labels their meaning
    Sentence sentence;
    ParseOptions options;
    Chart chart{};
    Trace trace{};
    std::vector<EdgeId> roots{};           ///< in the order in which they entered the chart
    IdVector<EdgeId, Weight> priorities{}; ///< under the best-first agenda
    std::size_t attempts = 0;
    Outcome outcome = Outcome::Finished;
    std::string limitMessage{};

    const Grammar& grammar() const { return machines->grammar(); }
    const Strategy& strategy() const { return *options.strategy; }
    Span wholeSpan() const { return {0, static_cast<Vertex>(sentence.size())}; }
    Goal goal() const { return options.goal.value_or(Goal{grammar().start, wholeSpan()}); }
};

/// For one thread. Its runs share its machines, so they belong to that thread too until the parser is gone.
class Parser {
public:
    explicit Parser(std::shared_ptr<const Tables> tables, Strictness strictness = Strictness::Strict)
        : tables_(std::move(tables)), strictness_(strictness) {}

    Run parse(Sentence sentence, ParseOptions options = {});
    const Grammar& grammar() const { return tables_->grammar(); }

private:
    std::shared_ptr<const Tables> tables_;
    Strictness strictness_;
    std::array<std::shared_ptr<Machines>, 2> machines_; // by direction
};

} // namespace chartroom

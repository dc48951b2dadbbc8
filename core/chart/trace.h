// What happened in each cycle, in a vocabulary that all parsers share. Events hold ids only; the words are found when
// somebody looks at a cycle.
#pragma once

#include "core/base/limits.h"
#include "core/chart/chart.h"

namespace chartroom {

enum class Inference : std::uint8_t {
    Scan,
    Empty,
    TopDown,
    LeftCorner,
    Kilbury,
    Fundamental,
    Reduce,
    Combine,
    // Repair:
    Seed,
    Garbage,
    Missing,
    Replace,
    // Deduction:
    Lookup,
    Clause,
    Instantiation,
    Reduction,
    // Earley:
    Predictor,
    Scanner,
    Completer,
    // Backtracking:
    Expand,
    Match,
    Shift,
};

enum class EventKind : std::uint8_t {
    Proposed,
    Packed,   ///< a second derivation joined an edge
    Repeated, ///< a prediction that had been made before
    Refused,
    Attempted, ///< a dominance parser tried a rule
};

enum class Reason : std::uint8_t {
    None,
    // Refused:
    TopDownFilter,
    Lookahead,
    Order,
    Feature,
    Index,
    Goal,
    // Proposed: the top-down filter had refused it, and the need has now arrived.
    LateNeed,
    // Attempted, if it did not reduce:
    NotLast,
    SisterMissing,
    Joined,
};

struct Event {
    EventKind kind = EventKind::Proposed;
    Inference inference = Inference::Scan;
    Reason reason = Reason::None;
    EdgeId edge{};     ///< that was proposed or packed
    EdgeId active{};   ///< parent, or the edge whose need caused a prediction
    EdgeId inactive{}; ///< parent
    Via via{};
};

class Trace {
public:
    void beginCycle() { starts_.push_back(events_.size()); }
    /// Past the limit, only the events that change the chart are kept.
    void add(const Event& event) {
        const bool room = events_.size() < limits::traceEvents;
        if (room || event.kind == EventKind::Proposed) events_.push_back(event);
        else abridged_ = true;
    }
    std::span<const Event> of(Cycle cycle) const {
        if (cycle >= starts_.size()) return {};
        return std::span(events_).subspan(
            starts_[cycle], (cycle + 1U < starts_.size() ? starts_[cycle + 1U] : events_.size()) - starts_[cycle]);
    }
    bool abridged() const { return abridged_; }

private:
    std::vector<Event> events_;
    std::vector<std::size_t> starts_{0};
    bool abridged_ = false;
};

} // namespace chartroom

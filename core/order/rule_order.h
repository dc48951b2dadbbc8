// The orders in which a rule's daughters may come, as a small machine: which daughter may come next, and is the rule
// complete? A PS rule is the ID rule in which every daughter precedes those written after it. Orders are never
// multiplied out, and the machine runs in either direction.
#pragma once

#include "core/grammar/grammar.h"

#include <bit>

namespace chartroom {

enum class Direction : std::uint8_t { Rightwards, Leftwards };

/// A set of slots.
using Slots = std::uint64_t;
constexpr Slots only(std::size_t slot) { return Slots{1} << slot; }
constexpr Slots slotsBelow(std::size_t slot) { return slot >= 64 ? ~Slots{0} : only(slot) - 1; }
constexpr bool holds(Slots slots, std::size_t slot) { return (slots & only(slot)) != 0; }

template <class Visit> void forEachSlot(Slots slots, Visit visit) {
    for (; slots != 0; slots &= slots - 1) visit(static_cast<Slot>(std::countr_zero(slots)));
}

struct Progress {
    Slots found = 0;
    Slots remaining = 0; ///< those that may still come
    friend auto operator<=>(Progress, Progress) = default;
};

class RuleOrder {
public:
    /// Daughters in their written order, none optional.
    explicit RuleOrder(std::size_t size) : size_(size), required_(slotsBelow(size)) {}
    /// `predecessors[s]` must come before slot s. `twins[s]` are the slots that cannot be told from it.
    RuleOrder(std::span<const Daughter> daughters, std::vector<Slots> predecessors, std::vector<Slots> twins);

    bool isChain() const { return predecessors_.empty(); }
    /// Empty if no order satisfies the rule. With `fix`, there is one start for each choice of optional daughters.
    std::vector<Progress> starts() const;
    /// Only slots from which the rule can still be completed; of twins, only one.
    Slots next(Progress progress, Direction direction) const;
    Progress after(Progress progress, Slot slot, Direction direction) const;
    Slots needed(Progress progress) const { return fixed_ != 0 ? progress.remaining : progress.remaining & required_; }
    bool isComplete(Progress progress) const { return needed(progress) == 0; }

    /// The slots that can come first or last.
    Slots outermost(Direction direction) const;
    /// The slots that can come next once daughters in `nullable` have been passed over.
    Slots nextPast(Progress progress, Slots nullable) const;

private:
    Slots earlier(Slot slot, Direction direction) const;
    bool canFinish(Progress progress, Direction direction) const;

    std::size_t size_;
    Slots required_ = 0;
    Slots fixed_ = 0;
    std::vector<Slots> predecessors_, successors_, twins_;
};

} // namespace chartroom

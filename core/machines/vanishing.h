// Which daughters can be empty. Names alone would call NP empty because NP/NP is, so each daughter must unify with a
// rule that can be.
#pragma once

#include "core/machines/tables.h"

namespace chartroom {

class Vanishing {
public:
    /// The tables must outlive this.
    explicit Vanishing(const Tables& tables);
    Slots slots(RuleId rule) const;

private:
    const Grammar& grammar_;
    IdVector<SymbolId, std::vector<RuleId>> emptyRules_;
};

/// Whether a daughter unifies with the mother of another rule, both as they are written.
bool daughterFits(const Grammar& grammar, RuleId rule, Slot slot, RuleId below);

} // namespace chartroom

// The checks, each in a file of its own.
#pragma once

#include "core/machines/tables.h"
#include "core/text/diagnostic.h"

namespace chartroom {

void checkUndefined(const Tables& tables, Diagnostics& found);
void checkUnreachable(const Tables& tables, Diagnostics& found);
void checkUnproductive(const Tables& tables, Diagnostics& found);
void checkCycles(const Tables& tables, Diagnostics& found);
void checkDuplicates(const Tables& tables, Diagnostics& found);
void checkOverlaps(const Tables& tables, Diagnostics& found);
void checkNoOrder(const Tables& tables, Diagnostics& found);
void checkLpRedundant(const Tables& tables, Diagnostics& found);
void checkLpUnused(const Tables& tables, Diagnostics& found);
void checkLpConflicts(const Tables& tables, Diagnostics& found);
void checkPsAgainstLp(const Tables& tables, Diagnostics& found);
void checkRareFeatures(const Tables& tables, Diagnostics& found);
void checkSuspectWords(const Tables& tables, Diagnostics& found);
void checkWeightSums(const Tables& tables, Diagnostics& found);

/// Each symbol's first rule; none if it has no rule.
IdVector<SymbolId, RuleId> firstRules(const Grammar& grammar);

/// The part of a rule's text to underline.
inline SourceRange placeOf(const Rule& rule) { return rule.range.empty() ? rule.motherRange : rule.range; }

} // namespace chartroom

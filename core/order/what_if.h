// What another set of LP rules would do to the orders of the ID rules.
#pragma once

#include "core/machines/tables.h"

namespace chartroom {

struct OrderChanges {
    std::vector<std::string> gained, lost; ///< as "S → NP VP"
    bool complete = true;                  ///< false if a rule has too many orders to compare them all
};

/// The two grammars must differ in their LP rules only.
OrderChanges compareOrders(const Tables& before, const Tables& after);

} // namespace chartroom

#pragma once

#include "tests/support/helpers.h"
#include "tests/support/reference.h"

#include <gtest/gtest.h>

namespace chartroom::test {

/// CHARTROOM_ROUNDS multiplies the number of grammars, for a longer soak.
template <class Check> void forRandomGrammars(unsigned count, reference::Flavour flavour, Check check) {
    const char* rounds = std::getenv("CHARTROOM_ROUNDS");
    for (unsigned seed = 0; seed < count * (rounds ? std::stoul(rounds) : 1) && !testing::Test::HasFailure(); ++seed) {
        std::mt19937 dice(seed);
        const reference::Grammar grammar = reference::randomGrammar(dice, flavour);
        SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + grammar.text());
        const Loaded loaded = load(grammar.text());
        ASSERT_EQ(loaded.usable(), !grammar.hasLpLoop());
        if (loaded.usable()) check(grammar, loaded, dice);
    }
}

} // namespace chartroom::test

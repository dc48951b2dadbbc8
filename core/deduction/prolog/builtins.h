// The built-in goals. None of them has a side effect: a program cannot touch files, processes or the network.
#pragma once

#include "core/deduction/prolog/heap.h"

#include <optional>

namespace chartroom::logic {

class Solver;
struct Call;

/// Succeeds at most once. Throws ProgramError.
using Builtin = bool (*)(const Call& call);
bool callBuiltin(Builtin builtin, Solver& solver, Ref goal);

/// Null if there is none.
Builtin findBuiltin(const std::string& name, std::uint32_t arity);
/// What the solver itself interprets.
bool isControl(Functor functor);
/// Input, output, changes to the program, exceptions and coroutines.
bool isForbidden(const std::string& name);
/// The predicates that are written in Prolog.
std::string_view libraryText();

/// None unless the whole text is a number.
std::optional<Node> numberIn(const std::string& text);
/// An integer or a real. Unbound variables count as 1 if `optimistic`, and else are an error.
Node evaluate(Heap& heap, const AtomTable& atoms, Ref expression, bool optimistic = false);

} // namespace chartroom::logic

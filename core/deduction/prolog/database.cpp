#include "core/deduction/prolog/database.h"

#include "core/text/prose.h"

#include <fmt/format.h>

namespace chartroom::logic {

std::string Database::name(Functor functor) const {
    const bool nonterminal = find(functor) && find(functor)->isNonterminal;
    return fmt::format("{}{}{}", atoms[functor.name], nonterminal ? "//" : "/", functor.arity - (nonterminal ? 2 : 0));
}

std::string Database::undefined(const std::string& wanted, std::uint32_t arity, bool asNonterminal) const {
    std::vector<std::string> namesakes;
    for (const auto& [functor, predicate] : predicates)
        if (atoms[functor.name] == wanted && !predicate.clauses.empty()) namesakes.push_back(name(functor));
    asNonterminal = asNonterminal && arity >= 2;
    return fmt::format("{}{}{} is not defined{}", wanted, asNonterminal ? "//" : "/", arity - (asNonterminal ? 2 : 0),
                       namesakes.empty() ? "" : " (there is " + listed(namesakes) + ")");
}

std::string Database::where(ClauseId clause) const {
    return clause ? " in the clause on " + source.lineText(line(clause)) : "";
}

} // namespace chartroom::logic

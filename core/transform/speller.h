// Writes categories so that NLTK can read them.
#pragma once

#include "core/grammar/grammar.h"

#include <set>

namespace chartroom {

class Speller {
public:
    /// A name that has to change is told in `notes`.
    Speller(const Grammar& grammar, std::vector<std::string>& notes);

    /// Features stay as they were written, apart from arguments and typographic quotes and spaces.
    std::string category(SymbolId symbol, const std::string& written) const;
    /// One that nothing else has.
    std::string freshName(SymbolId after);

private:
    const Grammar& grammar_;
    IdVector<SymbolId, std::string> names_;
    std::set<std::string> given_;
    std::size_t helpers_ = 0;
};

} // namespace chartroom

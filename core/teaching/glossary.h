// The terms of the field, as the manual's glossary defines them.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace chartroom {

struct GlossaryEntry {
    std::vector<std::string> names; ///< the term, then its other forms
    std::string definition;
};

const std::vector<GlossaryEntry>& glossary();
/// Markup in which the first mention of each term has been through `mark`. Tags, links and quotations are left alone.
std::string withTerms(std::string_view markup,
                      const std::function<std::string(std::string_view mention, std::size_t entry)>& mark);

} // namespace chartroom

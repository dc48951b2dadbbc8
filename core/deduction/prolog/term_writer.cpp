#include "core/base/limits.h"
#include "core/deduction/prolog/syntax.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace chartroom::logic {
namespace {
bool isLetter(char c) {
    return c == '_' || static_cast<unsigned char>(c) >= 128 || std::isalnum(static_cast<unsigned char>(c)) != 0;
}
std::string bracketedIf(bool needed, const std::string& text) { return needed ? "(" + text + ")" : text; }
} // namespace

std::string TermWriter::atom(Atom name) const {
    const std::string& text = atoms_[name];
    const bool word = !text.empty() && std::ranges::all_of(text, isLetter) && !isUpperCase(characterAt(text, 0).code) &&
                      text[0] != '_' && (text[0] < '0' || text[0] > '9');
    if (word || (!text.empty() && text != "." && std::ranges::all_of(text, isSymbolCharacter)) || text == "[]" ||
        text == "!" || text == ";" || text == "{}")
        return text;
    std::string quoted = "'";
    for (const char c : text)
        quoted += c == '\n' ? "\\n" : c == '\'' || c == '\\' ? std::string{'\\', c} : std::string{c};
    return quoted + "'";
}

std::string TermWriter::variable(Ref ref) {
    const auto [name, fresh] = names_.try_emplace(ref, atoms_[heap_[ref].name]);
    if (const int uses = fresh ? ++uses_[name->second] : 1; uses > 1)
        name->second += fmt::format("{}{}", name->second == "_" ? "" : "_", uses);
    return name->second;
}

std::string TermWriter::list(Ref term) {
    Ref tail;
    std::vector<std::string> parts;
    for (const Ref member : heap_.members(term, tail)) parts.push_back(write(member));
    return "[" + joined(parts, ",") + (heap_.is(tail, known("[]"), 0) ? "" : "|" + write(tail)) + "]";
}

std::string TermWriter::features(Ref term, int most) {
    std::map<Atom, Ref> values; // in the order in which the program first names the features
    for (; heap_.is(term, known("$f"), 3); term = heap_.argument(term, 2))
        values[heap_.functor(heap_.argument(term, 0)).name] = heap_.argument(term, 1);
    std::vector<std::string> parts;
    parts.reserve(values.size());
    for (const auto& [feature, value] : values) parts.push_back(atom(feature) + ":" + write(value, 600));
    return bracketedIf(most < (parts.size() > 1 ? 650 : 600), joined(parts, " & "));
}

std::string TermWriter::compound(Ref term, int most) {
    const auto [name, arity] = heap_.functor(term);
    const std::string& sign = atoms_[name];
    const auto operand = [&](std::size_t index, int limit) { return write(heap_.argument(term, index), limit); };
    const auto in = [&](const auto& table, std::uint32_t operands) {
        return arity == operands && table.contains(sign) ? table.at(sign) : Operator();
    };
    if (const Operator infix = in(operators_.infix, 2); infix.priority > 0) {
        const std::string left = operand(0, infix.left), right = operand(1, infix.right);
        const std::string space = infix.priority >= 650 || isLetter(sign[0]) || isSymbolCharacter(left.back()) ||
                                          isSymbolCharacter(right.front())
                                      ? " "
                                      : "";
        return bracketedIf(infix.priority > most, left + (sign == "," ? "" : space) + sign + space + right);
    }
    if (const Operator prefix = in(operators_.prefix, 1); prefix.priority > 0)
        return bracketedIf(prefix.priority > most, sign + " " + operand(0, prefix.right));
    if (const Operator postfix = in(operators_.postfix, 1); postfix.priority > 0)
        return bracketedIf(postfix.priority > most, operand(0, postfix.left) + " " + sign);
    if (name == known("{}") && arity == 1) return "{" + operand(0, 1200) + "}";
    std::vector<std::string> arguments(arity);
    for (std::size_t index = 0; index < arity; ++index) arguments[index] = operand(index, 999);
    return atom(name) + "(" + joined(arguments, ",") + ")";
}

std::string TermWriter::write(Ref term, int most) {
    const Node node = heap_[term];
    if (node.tag == Tag::Variable) return variable(heap_.resolve(term));
    if (node.tag == Tag::Integer) return std::to_string(node.integer());
    if (node.tag == Tag::Real) return fmt::format("{:#}", node.real());
    if (node.arity == 0) return atom(node.name);
    if (depth_ > limits::termDepth) return "…";
    ++depth_;
    std::string text = heap_.is(term, known("[|]"), 2)  ? list(term)
                       : heap_.is(term, known("$f"), 3) ? features(term, most)
                                                        : compound(term, most);
    --depth_;
    return text;
}

} // namespace chartroom::logic

#include "core/base/limits.h"
#include "core/deduction/prolog/builtins.h"

#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <optional>

namespace chartroom::logic {
namespace {
constexpr double largestInteger = 9.2e18;

Node whole(double value) {
    if (!(std::abs(value) < largestInteger)) throw ProgramError("an integer overflows 64 bits");
    return Node::of(static_cast<std::int64_t>(value));
}

std::optional<Node> onIntegers(const std::string& sign, std::int64_t a, std::int64_t b) {
    const auto x = static_cast<double>(a), y = static_cast<double>(b);
    // The same operation on doubles shows an overflow before it can happen.
    if (sign == "+") return whole(x + y), Node::of(a + b);
    if (sign == "-") return whole(x - y), Node::of(a - b);
    if (sign == "*") return whole(x * y), Node::of(a * b);
    if ((sign == "^" || sign == "**") && b >= 0) {
        whole(std::pow(x, y));
        std::int64_t power = 1;
        for (std::int64_t times = std::abs(a) > 1 ? b : std::min(b, 2 - (b % 2)); times > 0; --times) power *= a;
        return Node::of(power);
    }
    if (sign == "/\\" || sign == "\\/") return Node::of(sign == "/\\" ? a & b : a | b);
    if (sign == "xor" || sign == "gcd") return whole(x), whole(y), Node::of(sign == "xor" ? a ^ b : std::gcd(a, b));
    if (sign == "<<" || sign == ">>") return whole(std::floor(x * std::exp2(sign == "<<" ? y : -y)));
    if (sign != "/" && sign != "//" && sign != "mod" && sign != "rem" && sign != "div") return std::nullopt;
    if (b == 0) throw ProgramError("division by zero");
    whole(x / y);
    const std::int64_t remainder = a % b;
    const bool roundedUp = remainder != 0 && (remainder < 0) != (b < 0);
    if (sign == "mod" || sign == "rem") return Node::of(remainder + (sign == "mod" && roundedUp ? b : 0));
    if (sign == "/" && remainder != 0) return std::nullopt;
    return Node::of((a / b) - (sign == "div" && roundedUp ? 1 : 0));
}

std::optional<Node> binary(const std::string& sign, Node a, Node b) {
    if (sign == "min" || sign == "max") return (a.real() < b.real()) == (sign == "min") ? a : b;
    if (const auto exact =
            a.tag == Tag::Integer && b.tag == Tag::Integer ? onIntegers(sign, a.integer(), b.integer()) : std::nullopt)
        return exact;
    const double x = a.real(), y = b.real();
    const std::map<std::string_view, double> results{{"+", x + y}, {"-", x - y},           {"*", x * y},
                                                     {"/", x / y}, {"**", std::pow(x, y)}, {"^", std::pow(x, y)}};
    return results.contains(sign) ? std::optional(Node::of(results.at(sign))) : std::nullopt;
}

std::optional<Node> unary(const std::string& sign, Node a) {
    const double x = a.real();
    if (sign == "+" || (sign == "abs" && x >= 0)) return a;
    if (sign == "-" || sign == "abs") return binary("-", Node::of(std::int64_t{0}), a);
    const std::map<std::string_view, double> rounded{{"floor", std::floor(x)},
                                                     {"ceiling", std::ceil(x)},
                                                     {"round", std::round(x)},
                                                     {"integer", std::round(x)},
                                                     {"truncate", std::trunc(x)}};
    if (rounded.contains(sign)) return a.tag == Tag::Integer ? a : whole(rounded.at(sign));
    if (const double unit = x == 0 ? 0 : std::copysign(1, x); sign == "sign")
        return a.tag == Tag::Integer ? whole(unit) : Node::of(unit);
    const std::map<std::string_view, double> results{
        {"float", x},         {"sqrt", std::sqrt(x)}, {"exp", std::exp(x)},
        {"log", std::log(x)}, {"log2", std::log2(x)}, {"sin", std::sin(x)},
        {"cos", std::cos(x)}, {"tan", std::tan(x)},   {"atan", std::atan(x)}};
    return results.contains(sign) ? std::optional(Node::of(results.at(sign))) : std::nullopt;
}

Node evaluateAt(Heap& heap, const AtomTable& atoms, Ref expression, bool optimistic, std::size_t depth) {
    const Node node = heap[expression];
    if (node.isNumber()) return node;
    if (node.tag == Tag::Variable && optimistic) return Node::of(1.0);
    if (node.tag == Tag::Variable) throw ProgramError("arithmetic met an unbound variable");
    if (depth > limits::termDepth) throw LimitError("an arithmetic expression is nested too deeply");
    heap.spend(4);
    const auto operand = [&](std::size_t index) {
        return evaluateAt(heap, atoms, heap.argument(expression, index), optimistic, depth + 1);
    };
    std::optional<Node> result;
    if (heap.isText(expression)) return operand(1);
    if (node.name == known("[|]") && node.arity == 2 && heap.is(heap.argument(expression, 1), known("[]"), 0))
        return operand(0);
    if (node.arity == 0 && (atoms[node.name] == "pi" || atoms[node.name] == "e"))
        result = Node::of(atoms[node.name] == "e" ? std::numbers::e : std::numbers::pi);
    if (node.arity == 1) result = unary(atoms[node.name], operand(0));
    if (node.arity == 2) result = binary(atoms[node.name], operand(0), operand(1));
    if (!result)
        throw ProgramError(atoms[node.name] + "/" + std::to_string(node.arity) +
                           " is no arithmetic function of these arguments");
    if (!std::isfinite(result->real())) throw ProgramError("arithmetic has no finite result");
    return *result;
}
} // namespace

Node evaluate(Heap& heap, const AtomTable& atoms, Ref expression, bool optimistic) {
    return evaluateAt(heap, atoms, expression, optimistic, 0);
}

} // namespace chartroom::logic

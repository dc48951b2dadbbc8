#include "core/notation/formula_reader.h"

#include "core/base/limits.h"
#include "core/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace chartroom {
namespace {
// The lower, the tighter it binds.
enum class Level : std::uint8_t { Lambda, Not, Application, Equality, Quantifier, And, Or, Implies, Iff, Whole };

struct Operator {
    std::string_view spelling;
    std::string_view sign;
    Level level;
};

// Longer spellings stand before their prefixes.
constexpr std::array<Operator, 33> operators{{{"<->", "<->", Level::Iff},
                                              {"<=>", "<->", Level::Iff},
                                              {"↔", "<->", Level::Iff},
                                              {"iff", "<->", Level::Iff},
                                              {"->", "->", Level::Implies},
                                              {"=>", "->", Level::Implies},
                                              {"→", "->", Level::Implies},
                                              {"implies", "->", Level::Implies},
                                              {"|", "|", Level::Or},
                                              {"∨", "|", Level::Or},
                                              {"or", "|", Level::Or},
                                              {"&", "&", Level::And},
                                              {"^", "&", Level::And},
                                              {"∧", "&", Level::And},
                                              {"and", "&", Level::And},
                                              {"==", "=", Level::Equality},
                                              {"=", "=", Level::Equality},
                                              {"!=", "!=", Level::Equality},
                                              {"-", "-", Level::Not},
                                              {"!", "-", Level::Not},
                                              {"¬", "-", Level::Not},
                                              {"not", "-", Level::Not},
                                              {"\\", "\\", Level::Lambda},
                                              {"λ", "\\", Level::Lambda},
                                              {"exists", "exists", Level::Quantifier},
                                              {"exist", "exists", Level::Quantifier},
                                              {"some", "exists", Level::Quantifier},
                                              {"∃", "exists", Level::Quantifier},
                                              {"all", "all", Level::Quantifier},
                                              {"forall", "all", Level::Quantifier},
                                              {"∀", "all", Level::Quantifier},
                                              {"iota", "iota", Level::Quantifier},
                                              {"≠", "!=", Level::Equality}}};

constexpr std::string_view punctuation = "().,";

const Operator* operatorFor(std::string_view token) {
    const auto found = std::ranges::find(operators, token, &Operator::spelling);
    return found == operators.end() ? nullptr : &*found;
}

std::size_t symbolLength(std::string_view text) {
    for (const Operator& known : operators)
        if ((known.spelling[0] < 'a' || known.spelling[0] > 'z') && text.starts_with(known.spelling))
            return known.spelling.size();
    return punctuation.find(text[0]) != std::string_view::npos ? 1 : 0;
}

std::vector<std::string_view> tokenise(std::string_view text) {
    std::vector<std::string_view> tokens;
    for (std::string_view run : splitAtSpaces(text)) {
        if (run == "\\" && run.data() + 1 < text.data() + text.size() && *(run.data() + 1) == '\n')
            continue; // the line goes on
        while (!run.empty()) {
            std::size_t length = symbolLength(run);
            if (length == 0)
                while (length < run.size() && symbolLength(run.substr(length)) == 0)
                    length += characterAt(run, length).bytes;
            tokens.push_back(run.substr(0, length));
            run.remove_prefix(length);
        }
    }
    return tokens;
}

class FormulaReader {
public:
    FormulaReader(std::string_view text, Atoms& atoms, Workspace& space, const NodeFor& variable,
                  const NodeFor& individual)
        : tokens_(tokenise(text)), atoms_(atoms), space_(space), variable_(variable), individual_(individual) {}

    NodeId read() {
        const NodeId node = expression(Level::Whole);
        if (at_ < tokens_.size()) unexpected();
        return node;
    }

private:
    std::string_view peek() const { return at_ < tokens_.size() ? tokens_[at_] : ""; }
    bool accept(std::string_view token) {
        const bool seen = peek() == token;
        at_ += seen ? 1 : 0;
        return seen;
    }
    bool seesName() const { return !peek().empty() && !operatorFor(peek()) && symbolLength(peek()) == 0; }
    [[noreturn]] void unexpected() const {
        throw InputError(peek().empty() ? "it ends too soon" : fmt::format("unexpected '{}'", peek()));
    }
    NodeId atom(std::string_view text) { return space_.atom(atoms_.intern(normalised(text))); }

    NodeId expression(Level context) {
        if (++depth_ > limits::writtenNesting) throw InputError("it is nested too deeply");
        NodeId node = operand();
        for (;;) {
            const Operator* infix = operatorFor(peek());
            if (peek() == "(" && Level::Application < context) {
                node = applied(node);
            } else if (infix && infix->level >= Level::Equality && infix->level != Level::Quantifier &&
                       infix->level < context) {
                ++at_;
                const bool negated = infix->sign == "!=";
                node = space_.compound(TermKind::Connective,
                                       {atom(negated ? "=" : infix->sign), node, expression(infix->level)});
                if (negated) node = space_.compound(TermKind::Connective, {atom("-"), node});
            } else break;
        }
        --depth_;
        return node;
    }

    NodeId applied(NodeId function) {
        accept("(");
        for (bool more = true; more; more = accept(","))
            function = space_.compound(TermKind::Application, {function, expression(Level::Whole)});
        if (!accept(")")) unexpected();
        return function;
    }

    NodeId operand() {
        if (accept("(")) {
            const NodeId inner = expression(Level::Whole);
            if (!accept(")")) unexpected();
            return inner;
        }
        if (peek() == "app" && at_ + 1 < tokens_.size() && tokens_[at_ + 1] == "(") return app();
        if (seesName()) {
            const NodeId node = name(tokens_[at_++]);
            return peek() == "(" ? applied(node) : node;
        }
        const Operator* prefix = operatorFor(peek());
        if (!prefix || (prefix->level > Level::Not && prefix->level != Level::Quantifier)) unexpected();
        ++at_;
        return prefix->level == Level::Not ? space_.compound(TermKind::Connective, {atom("-"), expression(Level::Not)})
                                           : binder(*prefix);
    }

    // app(f, x) is f(x). Between two individuals or constants, it is a predicate like any other.
    NodeId app() {
        const bool ofIndividual = at_ + 2 < tokens_.size() && isIndividual(tokens_[at_ + 2]);
        const NodeId whole = applied(name(tokens_[at_++])), head = space_.child(whole, 0);
        if (space_.kind(head) != TermKind::Application || space_.kind(space_.child(head, 0)) != TermKind::Atom)
            return whole;
        const NodeId function = space_.child(head, 1), argument = space_.child(whole, 1);
        const bool isPredicate =
            ofIndividual || (space_.kind(function) == TermKind::Atom && space_.kind(argument) == TermKind::Atom);
        return isPredicate ? whole : space_.compound(TermKind::Application, {function, argument});
    }

    static bool isIndividual(std::string_view token) {
        return token[0] >= 'a' && token[0] <= 'z' && token.find_first_not_of("0123456789", 1) == std::string_view::npos;
    }

    NodeId name(std::string_view token) {
        if (token.size() > 1 && token[0] == '?') return variable_(token.substr(1));
        const auto bound = std::find(bound_.rbegin(), bound_.rend(), token);
        if (bound != bound_.rend())
            return space_.leaf(TermKind::Number, static_cast<std::uint32_t>(bound - bound_.rbegin()));
        if ((token.size() < 2 || token[0] != '@') && (!isIndividual(token) || peek() == "(")) return atom(token);
        return space_.compound(TermKind::Connective, {space_.atom(Atoms::individual), atom(token), individual_(token)});
    }

    NodeId binder(const Operator& quantifier) {
        const std::size_t outer = bound_.size();
        while (seesName() && peek()[0] != '?') bound_.push_back(tokens_[at_++]);
        if (bound_.size() == outer) unexpected();
        accept(".");
        NodeId node = expression(quantifier.level);
        for (; bound_.size() > outer; bound_.pop_back())
            node = space_.compound(
                TermKind::Binder,
                {atom(quantifier.sign), space_.leaf(TermKind::Hint, atoms_.intern(bound_.back()).index()), node});
        return node;
    }

    std::vector<std::string_view> tokens_, bound_;
    std::size_t at_ = 0, depth_ = 0;
    Atoms& atoms_;
    Workspace& space_;
    const NodeFor &variable_, &individual_;
};
} // namespace

NodeId readFormula(std::string_view text, Atoms& atoms, Workspace& space, const NodeFor& variable,
                   const NodeFor& individual) {
    return FormulaReader(text, atoms, space, variable, individual).read();
}

} // namespace chartroom

#include "core/deduction/prolog/builtins.h"

#include "core/base/limits.h"
#include "core/deduction/prolog/solver.h"
#include "core/deduction/translate.h"
#include "core/text/unicode.h"

#include <algorithm>

namespace chartroom::logic {

/// One call of a built-in goal.
struct Call {
    Call(Solver& in, Ref called) : solver(in), heap(in.heap), goal(called) {}

    Ref operator[](std::size_t index) const { return heap.argument(goal, index); }
    Tag tag(std::size_t index) const { return heap[(*this)[index]].tag; }
    bool gives(std::size_t index, Ref value) const { return heap.unify((*this)[index], value); }
    Ref integer(std::size_t value) const { return heap.number(Node::of(static_cast<std::int64_t>(value))); }
    [[noreturn]] void fail(const char* wanted) const {
        throw ProgramError(solver.atoms[heap.functor(goal).name] + " needs " + wanted);
    }

    std::partial_ordering order() const { return heap.compare((*this)[0], (*this)[1], solver.atoms); }
    std::partial_ordering values() const {
        const Node a = evaluate(heap, solver.atoms, (*this)[0]), b = evaluate(heap, solver.atoms, (*this)[1]);
        return a.tag == Tag::Integer && b.tag == Tag::Integer ? a.integer() <=> b.integer() : a.real() <=> b.real();
    }
    std::vector<Ref> list(std::size_t index) const {
        Ref tail;
        std::vector<Ref> members = heap.members((*this)[index], tail);
        if (!heap.is(tail, known("[]"), 0)) fail("a closed list");
        heap.spend(members.size());
        return members;
    }
    std::string text(Ref atomic) const {
        if (heap[atomic].isNumber()) return TermWriter(heap, solver.atoms, solver.program.operators).write(atomic);
        if (heap.isVariable(atomic) || heap.functor(atomic).arity > 0) fail("an atom or a number");
        heap.spend(solver.atoms[heap.functor(atomic).name].size());
        return solver.atoms[heap.functor(atomic).name];
    }
    Ref atom(const std::string& name) const {
        heap.spend(100 + name.size()); // atoms are never freed
        return heap.atom(solver.atoms.intern(name));
    }

    Solver& solver;
    Heap& heap;
    Ref goal;
};

namespace {
bool functor(const Call& call) {
    if (call.tag(0) != Tag::Variable) {
        const Functor found = call.heap.functor(call[0]);
        return call.gives(1, found.name ? call.heap.atom(found.name) : call[0]) &&
               call.gives(2, call.integer(found.arity));
    }
    const Node arity = call.heap[call[2]];
    if (arity.tag != Tag::Integer || arity.integer() < 0 || arity.integer() > 10'000 ||
        (arity.integer() > 0 && call.tag(1) != Tag::Compound))
        call.fail("a name and an arity");
    std::vector<Ref> arguments(static_cast<std::size_t>(arity.integer()));
    std::ranges::generate(arguments, [&] { return call.heap.variable(); });
    return call.gives(0, arguments.empty() ? call[1] : call.heap.make(call.heap.functor(call[1]).name, arguments));
}

bool univ(const Call& call) {
    if (call.tag(0) != Tag::Variable) {
        std::vector<Ref> parts = call.heap.arguments(call[0]);
        parts.insert(parts.begin(), parts.empty() ? call[0] : call.heap.atom(call.heap.functor(call[0]).name));
        return call.gives(1, call.heap.list(parts));
    }
    const std::vector<Ref> parts = call.list(1);
    if (parts.empty() || (parts.size() > 1 && !call.heap.functor(parts[0]).name))
        call.fail("a list that starts with a name");
    return call.gives(0, parts.size() == 1
                             ? parts[0]
                             : call.heap.make(call.heap.functor(parts[0]).name, std::span(parts).subspan(1)));
}

template <bool Codes> bool spelling(const Call& call) {
    if (call.tag(0) != Tag::Variable) {
        std::vector<Ref> letters;
        for (const char32_t code : codePoints(call.text(call[0])))
            letters.push_back(Codes ? call.integer(code) : call.atom(utf8(code)));
        return call.gives(1, call.heap.list(letters));
    }
    std::string name;
    for (const Ref letter : call.list(1))
        name += Codes && call.heap[letter].tag == Tag::Integer
                    ? utf8(static_cast<char32_t>(call.heap[letter].integer()))
                    : call.text(letter);
    return call.gives(0, call.atom(name));
}

bool atomNumber(const Call& call) {
    if (call.tag(0) == Tag::Variable) return call.gives(0, call.atom(call.text(call[1])));
    const std::optional<Node> number = numberIn(call.text(call[0]));
    return number && call.gives(1, call.heap.number(*number));
}

template <bool Distinct> bool sort(const Call& call) {
    std::vector<Ref> members = call.list(0);
    const auto order = [&](Ref a, Ref b) { return call.heap.compare(a, b, call.solver.atoms); };
    std::ranges::stable_sort(members, [&](Ref a, Ref b) { return order(a, b) < 0; });
    if (Distinct)
        members.erase(std::unique(members.begin(), members.end(), [&](Ref a, Ref b) { return order(a, b) == 0; }),
                      members.end());
    return call.gives(1, call.heap.list(members));
}

bool findAll(const Call& call) {
    std::vector<Term> found;
    std::size_t cells = 0;
    call.solver.solve(call[1], {}, 1, [&](double) {
        cells += found.emplace_back(call.heap.store(call[0])).size() + 4;
        if (cells > limits::heapCells) throw LimitError("findall has too many solutions");
    });
    std::vector<Ref> members(found.size());
    std::ranges::transform(found, members.begin(), [&](const Term& term) { return call.heap.load(term); });
    return call.gives(2, call.heap.list(members));
}

bool dcgBody(const Call& call) {
    if (call.tag(0) == Tag::Variable) throw ProgramError("phrase met an unbound variable");
    return call.gives(3, dcgGoal(call.heap, call[0], call[1], call[2]));
}

bool argument(const Call& call) {
    const Node place = call.heap[call[0]];
    if (place.tag != Tag::Integer) call.fail("a number");
    return place.integer() >= 1 && place.integer() <= call.heap.functor(call[1]).arity &&
           call.gives(2, call.heap.argument(call[1], static_cast<std::size_t>(place.integer() - 1)));
}

// Without coroutines, it can only be decided on the spot.
bool differ(const Call& call) {
    if (call.order() == 0) return false;
    const Heap::Mark before = call.heap.mark();
    if (call.gives(0, call[1])) call.fail("terms that are bound far enough to tell them apart");
    call.heap.undo(before);
    return true;
}

bool isCompound(const Call& call) { return call.heap.functor(call[0]).arity > 0; }

} // namespace

bool callBuiltin(Builtin builtin, Solver& solver, Ref goal) { return builtin(Call(solver, goal)); }

std::optional<Node> numberIn(const std::string& text) {
    const bool negative = text.starts_with('-');
    try {
        const PrologToken token = Tokeniser(std::string_view(text).substr(negative ? 1 : 0)).next();
        if (token.kind != PrologToken::Kind::Number || token.range.end + (negative ? 1U : 0U) != text.size())
            return std::nullopt;
        if (!negative) return token.number;
        return token.number.tag == Tag::Integer ? Node::of(-token.number.integer()) : Node::of(-token.number.real());
    } catch (const SyntaxError&) {
        return std::nullopt;
    }
}

Builtin findBuiltin(const std::string& name, std::uint32_t arity) {
    using C = const Call&;
    static const std::map<std::pair<std::string_view, std::uint32_t>, Builtin> table{
        {{"=", 2}, [](C call) { return call.gives(0, call[1]); }},
        {{"==", 2}, [](C call) { return call.order() == 0; }},
        {{"\\==", 2}, [](C call) { return call.order() != 0; }},
        {{"@<", 2}, [](C call) { return call.order() < 0; }},
        {{"@>", 2}, [](C call) { return std::is_gt(call.order()); }},
        {{"@=<", 2}, [](C call) { return call.order() <= 0; }},
        {{"@>=", 2}, [](C call) { return call.order() >= 0; }},
        {{"is", 2},
         [](C call) { return call.gives(0, call.heap.number(evaluate(call.heap, call.solver.atoms, call[1]))); }},
        {{"=:=", 2}, [](C call) { return call.values() == 0; }},
        {{"=\\=", 2}, [](C call) { return call.values() != 0; }},
        {{"<", 2}, [](C call) { return call.values() < 0; }},
        {{">", 2}, [](C call) { return std::is_gt(call.values()); }},
        {{"=<", 2}, [](C call) { return call.values() <= 0; }},
        {{">=", 2}, [](C call) { return call.values() >= 0; }},
        {{"var", 1}, [](C call) { return call.tag(0) == Tag::Variable; }},
        {{"nonvar", 1}, [](C call) { return call.tag(0) != Tag::Variable; }},
        {{"integer", 1}, [](C call) { return call.tag(0) == Tag::Integer; }},
        {{"float", 1}, [](C call) { return call.tag(0) == Tag::Real; }},
        {{"atom", 1}, [](C call) { return call.tag(0) == Tag::Compound && !isCompound(call); }},
        {{"compound", 1}, isCompound},
        {{"ground", 1},
         [](C call) { return std::ranges::count(call.heap.store(call[0]), Tag::Variable, &Node::tag) == 0; }},
        {{"copy_term", 2}, [](C call) { return call.gives(1, call.heap.load(call.heap.store(call[0]))); }},
        {{"functor", 3}, functor},
        {{"arg", 3}, argument},
        {{"=..", 2}, univ},
        {{"atom_chars", 2}, spelling<false>},
        {{"atom_codes", 2}, spelling<true>},
        {{"atom_number", 2}, atomNumber},
        {{"sort", 2}, sort<true>},
        {{"msort", 2}, sort<false>},
        {{"findall", 3}, findAll},
        {{"dif", 2}, differ},
        {{"$dcg", 4}, dcgBody}};
    const auto found = table.find({name, arity});
    return found == table.end() ? nullptr : found->second;
}

bool isControl(Functor functor) {
    constexpr std::array<Functor, 11> control{{{known("true"), 0},
                                               {known("fail"), 0},
                                               {known("!"), 0},
                                               {known(","), 2},
                                               {known(";"), 2},
                                               {known("->"), 2},
                                               {known("@"), 2},
                                               {known("$enter"), 1},
                                               {known("$leave"), 2},
                                               {known("$prefer"), 2},
                                               {known("$scale"), 1}}};
    return (functor.name == known("call") && functor.arity > 0) || std::ranges::count(control, functor) > 0;
}

bool isForbidden(const std::string& name) {
    return std::ranges::count(splitAtSpaces("write writeln writeq print write_term write_canonical nl tab format read "
                                            "read_term get_char put_char get put open close see seen tell told "
                                            "consult ensure_loaded assert asserta assertz retract retractall abolish "
                                            "clause listing shell process_create halt tcp_connect catch throw freeze"),
                              name) > 0;
}

std::string_view libraryText() {
    return R"(
false :- fail.
\+ G :- (G -> fail ; true).
not(G) :- \+ G.
once(G) :- (G -> true).
ignore(G) :- (G -> true ; true).
head(G) :- G.
forall(C, G) :- \+ (C, \+ G).
X \= Y :- \+ X = Y.
number(X) :- (integer(X) -> true ; float(X)).
atomic(X) :- nonvar(X), \+ compound(X).
callable(X) :- nonvar(X), \+ number(X).
is_list(L) :- nonvar(L), (L = [] -> true ; L = [_|T], is_list(T)).
compare(O, X, Y) :- (X == Y -> O = (=) ; X @< Y -> O = (<) ; O = (>)).
phrase(B, L) :- phrase(B, L, []).
phrase(B, L, R) :- '$dcg'(B, L, R, G), G.
succ(X, Y) :- (var(X) -> Y > 0, X is Y - 1 ; Y is X + 1).
between(L, H, X) :- (integer(X) -> L =< X, X =< H ; L =< H, (X = L ; M is L + 1, between(M, H, X))).
'$append'([], L, L).
'$append'([H|T], L, [H|R]) :- '$append'(T, L, R).
append(A, B, C) :- '$append'(A, B, C).
append([], []).
append([L|Ls], All) :- '$append'(L, Rest, All), append(Ls, Rest).
member(X, [X|_]).
member(X, [_|T]) :- member(X, T).
memberchk(X, [H|T]) :- (X = H -> true ; memberchk(X, T)).
select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).
permutation([], []).
permutation([H|T], P) :- permutation(T, Q), select(H, P, Q).
length(L, N) :- '$length'(L, 0, N).
'$length'([], N, N).
'$length'([_|T], M, N) :- (nonvar(N) -> M < N ; true), K is M + 1, '$length'(T, K, N).
reverse(L, R) :- '$reverse'(L, [], R).
'$reverse'([], R, R).
'$reverse'([H|T], A, R) :- '$reverse'(T, [H|A], R).
nth0(I, L, X) :- '$nth'(L, 0, I, X).
nth1(I, L, X) :- '$nth'(L, 1, I, X).
'$nth'([X|_], I, I, X).
'$nth'([_|T], J, I, X) :- (nonvar(I) -> J < I ; true), K is J + 1, '$nth'(T, K, I, X).
last(L, X) :- '$append'(_, [X], L).
delete(L, X, R) :- exclude(=(X), L, R).
subtract([], _, []).
subtract([H|T], L, R) :- (memberchk(H, L) -> R = S ; R = [H|S]), subtract(T, L, S).
intersection(A, B, I) :- subtract(A, B, D), subtract(A, D, I).
union(A, B, U) :- subtract(A, B, D), '$append'(D, B, U).
subset(A, B) :- subtract(A, B, []).
flatten(L, F) :- '$flatten'(L, [], F).
'$flatten'(X, T, F) :- (var(X) -> F = [X|T] ; X = [] -> F = T ; X = [H|R] -> '$flatten'(R, T, G), '$flatten'(H, G, F) ; F = [X|T]).
sum_list(L, S) :- foldl('$add', L, 0, S).
'$add'(X, A, B) :- B is A + X.
foldl(_, [], A, A).
foldl(G, [H|T], A, C) :- call(G, H, A, B), foldl(G, T, B, C).
include(_, [], []).
include(G, [H|T], R) :- (\+ call(G, H) -> R = S ; R = [H|S]), include(G, T, S).
exclude(_, [], []).
exclude(G, [H|T], R) :- (\+ call(G, H) -> R = [H|S] ; R = S), exclude(G, T, S).
maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).
maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).
maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).
term_variables(T, Vs) :- '$variables'(T, [], R), reverse(R, Vs).
'$variables'(T, A, B) :- (var(T) -> (member(V, A), V == T -> B = A ; B = [T|A]) ; T =.. [_|As], foldl('$variables', As, A, B)).
'$bound'(G, T, H, U) :- (nonvar(G), G = V^F -> '$bound'(F, T-V, H, U) ; H = G, U = T).
'$variant'(A, B) :- \+ \+ (term_variables(A, X), term_variables(B, Y), A = B, term_variables(A, Z), X == Z, Y == Z).
'$bags'([], []).
'$bags'([K-V|Ps], [K-[V|Vs]|Bs]) :- '$bag'(Ps, K, Vs, Rest), '$bags'(Rest, Bs).
'$bag'([], _, [], []).
'$bag'([J-V|Ps], K, Vs, Rest) :- ('$variant'(J, K) -> J = K, Vs = [V|Ws], Rest = R ; Vs = Ws, Rest = [J-V|R]), '$bag'(Ps, K, Ws, R).
bagof(T, G, L) :- '$bound'(G, T, H, U), term_variables(U, Us), term_variables(Us-H, All), '$append'(Us, Free, All),
                  findall(Free-T, H, Ps), '$bags'(Ps, Bs), msort(Bs, Sorted), member(Free-L, Sorted).
setof(T, G, S) :- bagof(T, G, L), sort(L, S).
atom_length(A, N) :- atom_chars(A, L), length(L, N).
name(A, L) :- atom_codes(A, L).
char_code(A, C) :- atom_codes(A, [C]).
atom_concat(A, B, C) :- (var(C) -> atom_chars(A, X), atom_chars(B, Y), '$append'(X, Y, Z), atom_chars(C, Z)
                        ; atom_chars(C, Z), '$append'(X, Y, Z), atom_chars(A, X), atom_chars(B, Y)).
)";
}

} // namespace chartroom::logic

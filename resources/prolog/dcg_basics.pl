% The common nonterminals of SWI-Prolog's library(dcg/basics), for a program that asks for it. They read codes.
eos([], []).
remainder(Rest, Rest, []).
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).
string_without(End, Cs) --> {string_codes(End, Stops)}, '$without'(Stops, Cs).
'$without'(Stops, [C|Cs]) --> [C], {\+ memberchk(C, Stops)}, !, '$without'(Stops, Cs).
'$without'(_, []) --> [].
'$all'(Type, [C|Cs]) --> '$one'(Type, C), !, '$all'(Type, Cs).
'$all'(_, []) --> [].
'$one'(Type, C) --> [C], {code_type(C, Type)}.
blank --> '$one'(space, _).
blanks --> '$all'(space, _).
white --> '$one'(white, _).
whites --> '$all'(white, _).
nonblank(C) --> '$one'(graph, C).
nonblanks(Cs) --> '$all'(graph, Cs).
digit(C) --> '$one'(digit, C).
digits(Cs) --> '$all'(digit, Cs).
'$signed'(Cs) --> ("-" -> {Cs = [0'-, D|Ds]} ; ("+" -> [] ; []), {Cs = [D|Ds]}), digits([D|Ds]).
integer(N) --> '$signed'(Cs), {number_codes(N, Cs)}.
number(N) --> '$signed'(A), (".", digit(D) -> digits(Ds), {append(A, [0'., D|Ds], B)} ; {B = A}),
    (("e" ; "E") -> '$signed'(E), {append(B, [0'e|E], Cs)} ; {Cs = B}), {number_codes(N, Cs)}.

% Generation from a logical form.
%
% Each part of the form is looked
% up once, and the non-reuse
% index keeps it from being said
% twice. Without it, "old old
% old…" would never end.

:- indexing(non_reuse).

% All the parts must be said.
say(Form, Words) <- s(Words, N), length(Form, N).

s(W, N) <- np(W1, X, N1), word(V, verb(X, Y)), np(W2, Y, N2),
    append(W1, [V|W2], W), N is N1 + 1 + N2.
np([the|W], X, N) <- nom(W, X, N).
nom([W], X, 1) <- word(W, noun(X)).
nom([A|W], X, N) <- word(A, adjective(X)),
    nom(W, X, M), N is M + 1.

lookup(say(Form, _), item(word(Word, Category), [Place])) <-
    nth0(Place, Form, Part), entry(Part, Category, Word).

entry(dog(X), noun(X), dog).
entry(cat(X), noun(X), cat).
entry(old(X), adjective(X), old).
entry(grey(X), adjective(X), grey).
entry(chase(X, Y), verb(X, Y), chases).

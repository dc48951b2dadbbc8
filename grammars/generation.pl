% Generation from a logical form.
%
% Each part of the form is looked
% up once, and the non-reuse
% index keeps it from being said
% twice. Without it, "old old
% old…" would never end.

:- indexing(non_reuse).

say(Form, Words) <- s(Used, Words), permutation(Used, Form).

s(U, W) <- np(X, U1, W1), word(verb(X, Y), P, V), np(Y, U2, W2),
    append(U1, [P|U2], U), append(W1, [V|W2], W).
np(X, U, [the|W]) <- nom(X, U, W).
nom(X, [P], [W]) <- word(noun(X), P, W).
nom(X, [P|U], [A|W]) <- word(adjective(X), P, A), nom(X, U, W).

lookup(say(Form, _), item(word(Category, Part, Word), [Place])) <-
    nth0(Place, Form, Part), entry(Part, Category, Word).

entry(dog(X), noun(X), dog).
entry(cat(X), noun(X), cat).
entry(old(X), adjective(X), old).
entry(grey(X), adjective(X), grey).
entry(chase(X, Y), verb(X, Y), chases).

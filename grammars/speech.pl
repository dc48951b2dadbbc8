% Best-first choice among word
% hypotheses.
%
% A position may hold several
% weighted words. An item's
% priority is the best preference
% that it can still reach, so the
% best solution comes first.

s(Said) @ 0.9 --> pronoun(P), vp(V), {Said = [P|V]}.
s(Said) @ 0.1 --> vp(Said).

% A formula instead of a product: the
% phrase is as good as its weaker part.
vp([V|N]) @ min(A, B) --> verb(V) @ A, np(N) @ B.

np([N]) --> noun(N).
np([two, N]) --> [two], noun(N).

pronoun(we) --> [we].
verb(V) --> [V], {member(V, [see, sell, weigh])}.
noun(N) --> [N], {member(N, [ships, chips])}.

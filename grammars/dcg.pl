% An ordinary DCG, with
% agreement.
%
% Parsing is deduction: each edge
% is a clause. Left recursion is
% no trouble.

s --> np(N), vp(N).
np(N) --> det(N), n(N).
np(N) --> np(N), pp.
vp(N) --> v(N), ([] ; np(_)).
pp --> [near], np(_).

det(_) --> [the].
det(sg) --> [a].
n(N) --> [W], {noun(W, N)}.
v(sg) --> [sees].
v(pl) --> [see].

noun(dog, sg).   noun(dogs, pl).
noun(sheep, sg). noun(sheep, pl).

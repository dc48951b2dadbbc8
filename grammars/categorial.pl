% A non-directional categorial
% grammar.
%
% A functor takes its argument
% from either side. There is one
% rule, and only the index keeps
% the two adjacent.

:- indexing(non_directional).
:- start(Words, sentence(Words)).

sentence(_) <- cat(s).
cat(X) <- cat(X/Y), cat(Y).

lookup(sentence(Words), item(cat(C), Begin+End)) <-
    nth0(Begin, Words, Word), End is Begin + 1,
    word(Word, C).

word(puella, nom).
word(rosam, acc).
word(rubram, acc/acc).
word(amat, s/nom/acc).

% Erbach's HPSG fragment, with
% sequence union.
%
% A phrase's words need not be
% adjacent: "es zu lesen" is one
% sign, although "jemand" stands
% inside it. An item's index is
% the set of its positions.

:- indexing(non_adjacent).
:- start(Words, sign(phon:Words & cat:v & subcat:[])).

sign(X) <- phrasal_sign(X).
sign(X) <- lexical_sign(X).

phrasal_sign(X & dtrs:(head_dtr:HD & comp_dtr:CD)) <-
    sign(HD), sign(CD), principles(X, HD, CD).

principles(X, HD, CD) <-
    subcat_principle(X, HD, CD),
    head_feature_principle(X, HD),
    constituent_order_principle(X, HD, CD).

subcat_principle(subcat:Rest, subcat:[CD|Rest], CD).
head_feature_principle(cat:C, cat:C).

% The head's last word ends the phrase.
constituent_order_principle(phon:X, phon:HD, phon:CD) <-
    sequence_union(CD, HD, X),
    last(HD, Verb), last(X, Verb).

sequence_union([], [], []).
sequence_union([W|A], B, [W|C]) <- sequence_union(A, B, C).
sequence_union(A, [W|B], [W|C]) <- sequence_union(A, B, C).

lookup(phon:Words, item(lexical_sign(phon:[Word] & X), Begin-End)) <-
    nth0(Begin, Words, Word), End is Begin + 1,
    lexicon(Word, X).

lexicon(es, cat:acc & subcat:[]).
lexicon(jemand, cat:nom & subcat:[]).
lexicon(zu_lesen, cat:inf & subcat:[cat:acc]).
lexicon(versucht, cat:v & subcat:[cat:inf & subcat:[], cat:nom]).

\w two words ; note
\c N
\g gloss
\f pl d <a b> = <c>
   [x: $1[y: !z] w: $1]
\w go
\c V

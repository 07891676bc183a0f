@AFA-explicit
# The length must be odd, and leave 2 when divided by 3: the shortest word has 5 letters
%States-enum p0 p1 r0 r1 r2
%Alphabet-enum t
%Initial p0 & r0
%Final p1 r2

p0 p1
p1 p0

r0 r1
r1 r2
r2 r0

@AFA-explicit
# p and r both count a's, and p must end even where r ends odd
%States-enum p0 p1 r0 r1
%Alphabet-enum a b
%Initial p0 & r0
%Final p0 r1

p0 (a & p1) | (b & p0)
p1 (a & p0) | (b & p1)
r0 (a & r1) | (b & r0)
r1 (a & r0) | (b & r1)

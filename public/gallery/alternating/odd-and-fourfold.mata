@AFA-explicit
# The length must be odd, and a multiple of 4
%States-enum p0 p1 r0 r1 r2 r3
%Alphabet-enum t
%Initial p0 & r0
%Final p1 r0

p0 p1
p1 p0

r0 r1
r1 r2
r2 r3
r3 r0

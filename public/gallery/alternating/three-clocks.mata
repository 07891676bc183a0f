@AFA-explicit
# Three clocks tick together, and must all stop in a final state. The last has none.
%States-enum p0 p1 r0 r1 r2 s0 s1
%Alphabet-enum t
%Initial p0 & r0 & s0
%Final p1 r2

p0 p1
p1 p0

r0 r1
r1 r2
r2 r0

s0 s1
s1 s0

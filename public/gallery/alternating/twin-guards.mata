@AFA-bits
# Both states test "x and (y or z)", written in two ways
%Alphabet-enum x y z
%Initial q0
%Final !q0 & !q1

q0 ((x & y) | (x & z)) & q1
q1 x & (y | z)

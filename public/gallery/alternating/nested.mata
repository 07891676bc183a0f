@AFA-explicit
# Multiplied out, the formula of q0 would have four alternatives
%Alphabet-enum a b
%Initial q0
%Final q1 q2 q3

q0 a & (q1 | q2) & (q3 | q4)
q1 a & q1
q2 b & q2
q3 b & q3
q4 a

@NFA-explicit
# aab, or an a and then blocks aba
%Initial q0
%Final q3 q4
q0 a q1
q1 a q2
q2 b q3
q0 a q4
q4 a q5
q5 b q6
q6 a q4

@AFA-explicit
# After the first letter, the number of a's must be both even and odd
%Alphabet-enum a b
%Initial q0
%Final q1 q4

q0 q1 & q3

# q1 accepts an even number of a's
q1 (a & q2) | (b & q1)
q2 (a & q1) | (b & q2)

# q3 accepts an odd number
q3 (a & q4) | (b & q3)
q4 (a & q3) | (b & q4)

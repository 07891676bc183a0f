@AFA-explicit
# Every o (open) is followed, sooner or later, by a c (close)
%Alphabet-enum o c x
%Initial q0
%Final q0

# On o, the run forks: q0 goes on watching, and q1 waits for the c
q0 o & q0 & q1
q0 !o & q0
q1 c | q1

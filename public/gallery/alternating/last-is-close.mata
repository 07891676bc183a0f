@AFA-explicit
# No o after the last c
%Alphabet-enum o c x
%Initial qs
%Final qs

qs (o & qw) | (!o & qs)
qw (c & qs) | (!c & qw)

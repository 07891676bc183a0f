@NFA-explicit
# aab, any number of times
%Initial p0
%Final p0
p0 a p1
p1 a p2
p2 b p0

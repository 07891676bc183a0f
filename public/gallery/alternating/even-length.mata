@AFA-explicit
# Words of even length
%States-enum even odd
%Alphabet-enum o c x
%Initial even
%Final even

even odd
odd even

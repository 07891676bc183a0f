@AFA-explicit
# Words of even length
%Alphabet-enum o c x
%Initial qe
%Final qe

qe qo
qo qe

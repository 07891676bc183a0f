@AFA-bits
# The door opens at some time, only with the key, and the key is gone right afterwards
%States-enum some rule gone
%Alphabet-enum open key
%Initial some & rule
%Final rule

some open | some
rule (open & key & gone & rule) | (!open & rule)
gone !key

@AFA-explicit
# Buy tea and jam, in any order, and never jam right after tea
%States-enum tea jam rule next
%Alphabet-enum t j x
%Initial tea & jam & rule
%Final rule next

tea t | tea
jam j | jam
rule (t & rule & next) | (!t & rule)
next !j

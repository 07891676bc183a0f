@AFA-bits
# Smoke comes at some time, smoke is followed by the bell, and the bell never rings
%States-enum some rule ring mute
%Alphabet-enum smoke bell
%Initial some & rule & mute
%Final rule mute

some smoke | some
rule (!smoke | ring) & rule
ring bell
mute !bell & mute

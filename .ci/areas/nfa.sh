../shared/tools/corpus nfa

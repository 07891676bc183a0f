../shared/tools/corpus regular-model-checking

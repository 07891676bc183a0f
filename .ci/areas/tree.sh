../shared/tools/corpus tree

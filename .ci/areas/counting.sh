../shared/tools/corpus counting

../shared/tools/corpus symbolic

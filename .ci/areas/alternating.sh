../shared/tools/corpus alternating

../shared/tools/corpus presburger

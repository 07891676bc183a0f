../shared/tools/corpus classroom

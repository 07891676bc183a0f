../shared/tools/corpus omega

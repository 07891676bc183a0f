../shared/tools/corpus mso

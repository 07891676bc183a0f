import { Run } from '../../core/run';
import type { RegexDocument } from '../../regex/syntax';
import { regexToNfa } from '../../regex/to-nfa';
import type { Extras } from '../extras';
import { FACT_MS, shortestWords } from '../word/extras';

export const extras: Extras<RegexDocument> = {
  facts: async (regex) => ({
    badges: [],
    ...(await shortestWords(regexToNfa(regex, new Run({ timeoutMs: FACT_MS })))),
  }),
};

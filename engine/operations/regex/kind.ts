import { plural } from '../../core/prose';
import { regexSource, syntaxTree } from '../../regex/picture';
import { patternOf, type RegexDocument } from '../../regex/syntax';
import { defineKind } from '../kind';
import { FIRST_COURSE } from '../word/kind';

export const regexKind = defineKind<RegexDocument>({
  id: 'regex',
  title: 'regex',
  extension: 're',
  describe: (regex) =>
    `${regex.notation === 'textbook' ? 'Textbook regex' : 'Regex'} of ${plural(patternOf(regex).length, 'character')}`,
  graph: regexSource,
  views: (regex) => [syntaxTree(regex).view],
  extras: async () => (await import('./extras')).extras,
  leadingOperations: FIRST_COURSE,
});

import { plural } from '../../core/prose';
import { regexSource, syntaxTree } from '../../regex/picture';
import type { RegexDocument } from '../../regex/syntax';
import { defineKind } from '../kind';

export const regexKind = defineKind<RegexDocument>({
  id: 'regex',
  title: 'regex',
  extension: 're',
  describe: ({ text, notation }) =>
    `${notation === 'textbook' ? 'Textbook regex' : 'Regex'} of ${plural(text.length, 'character')}`,
  graph: regexSource,
  views: (regex) => [syntaxTree(regex).view],
});

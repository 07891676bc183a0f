import { readRe } from '../../formats/re/read';
import { regexToNfa } from '../../regex/to-nfa';
import { defineConversion, type FamilyContents } from '../family';
import { wordKind } from '../word/kind';
import { regexKind } from './kind';
import { dialectOption, notationOption } from './re-format';

export const contents: FamilyContents = {
  readers: {
    re: ({ text, options, run }) =>
      regexKind.of(readRe(text(), options.get(notationOption), options.get(dialectOption), run)),
  },
  conversions: [
    defineConversion({
      from: regexKind,
      to: wordKind,
      cost: 1,
      convert: (regex, { run }) => regexToNfa(regex, run),
    }),
  ],
  operations: [],
};

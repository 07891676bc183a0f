import type { Run } from '../../core/run';
import { readRe } from '../../formats/re/read';
import { automatonAsRegex, regexAsText } from '../../formats/re/write';
import type { DialectId } from '../../regex/parse/dialects';
import type { Notation } from '../../regex/syntax';
import { regexToNfa } from '../../regex/to-nfa';
import { defineConversion, defineWriter, type FamilyContents, type Writer } from '../family';
import type { Kind } from '../kind';
import { wordKind } from '../word/kind';
import { acceptsOperation } from './accepts';
import { toAutomatonOperation, toRegexOperation } from './convert';
import { countWordsOperation, sampleOperation } from './count';
import { regexKind } from './kind';
import { dialectOption, notationOption } from './re-format';

type Printing<T> = (data: T, notation: Notation, dialect: DialectId, run: Run) => string;

function reWriter<T>(kind: Kind<T>, print: Printing<T>): Writer {
  return defineWriter({
    kind,
    extensions: ['re'],
    title: 'Regex',
    options: [notationOption],
    write: (data, { options, run }) =>
      `${print(data, options.get(notationOption), options.get(dialectOption), run)}\n`,
  });
}

export const contents: FamilyContents = {
  readers: {
    re: ({ text, options, run }) =>
      regexKind.of(readRe(text(), options.get(notationOption), options.get(dialectOption), run)),
  },
  writers: [reWriter(regexKind, regexAsText), reWriter(wordKind, automatonAsRegex)],
  conversions: [
    defineConversion({
      from: regexKind,
      to: wordKind,
      cost: 1,
      convert: (regex, { run }) => regexToNfa(regex, run),
    }),
  ],
  operations: [
    toAutomatonOperation,
    toRegexOperation,
    acceptsOperation,
    countWordsOperation,
    sampleOperation,
  ],
};

import { readText } from '../../core/source';
import { unfoldSets } from '../../counting/sets/run';
import { unfold } from '../../counting/unfold';
import { readCa } from '../../formats/ca/read';
import { readCsa } from '../../formats/ca/read-csa';
import { writeCa, writeCsa } from '../../formats/ca/write';
import { defineConversion, defineWriter, type FamilyContents } from '../family';
import { fileKind } from '../kind';
import { regexKind } from '../regex/kind';
import { wordKind } from '../word/kind';
import { acceptsOperations } from './accepts';
import { countingOf } from './common';
import { compareOperations } from './compare';
import { constructionOperations } from './constructions';
import { emptyOperations } from './empty';
import { countingKind, countingSetKind, textKind } from './kinds';
import { matchOperations } from './match';
import { sizeChartOperation } from './size-chart';

export const contents: FamilyContents = {
  readers: {
    ca: ({ text, run }) => countingKind.of(readCa(text(), run)),
    csa: ({ text, run }) => countingSetKind.of(readCsa(text(), run)),
    text: ({ source }) => textKind.of(source),
  },
  writers: [
    defineWriter({ kind: countingKind, extensions: ['ca'], title: 'Counting automaton', write: writeCa }),
    defineWriter({
      kind: countingSetKind,
      extensions: ['csa'],
      title: 'Counting-set automaton',
      write: writeCsa,
    }),
    defineWriter({
      kind: textKind,
      extensions: ['txt', 'log'],
      title: 'Text',
      write: (source) => readText(source),
    }),
  ],
  conversions: [
    defineConversion({
      from: regexKind,
      to: countingKind,
      cost: 2,
      convert: (regex, { run }) => countingOf(regex, run),
    }),
    defineConversion({
      from: countingKind,
      to: wordKind,
      cost: 3,
      convert: (automaton, { run }) => unfold(automaton, run),
    }),
    defineConversion({
      from: countingSetKind,
      to: wordKind,
      cost: 3,
      convert: (automaton, { run }) => unfoldSets(automaton, run),
    }),
    defineConversion({ from: textKind, to: fileKind, cost: 1, convert: (source) => source }),
  ],
  operations: [
    ...matchOperations,
    ...constructionOperations,
    ...acceptsOperations,
    ...emptyOperations,
    ...compareOperations,
    sizeChartOperation,
  ],
};

import { readFa } from '../../formats/fa/read';
import { writeFa } from '../../formats/fa/write';
import { readMataNfa } from '../../formats/mata/read-nfa';
import { writeMata, writeVtf } from '../../formats/mata/write-nfa';
import { defineWriter, type FamilyContents } from '../family';
import { acceptsOperation } from './accepts';
import { constructions } from './constructions';
import { wordKind } from './kind';
import { questions } from './questions';

export const contents: FamilyContents = {
  readers: {
    fa: ({ text, run }) => wordKind.of(readFa(text(), run)),
    mata: ({ text, run }) => wordKind.of(readMataNfa(text(), run)),
    vtf: ({ text, run }) => wordKind.of(readMataNfa(text(), run)),
  },
  writers: [
    defineWriter({ kind: wordKind, extensions: ['fa'], title: 'Nerode automaton', write: writeFa }),
    defineWriter({
      kind: wordKind,
      extensions: ['mata'],
      title: 'Mata',
      write: (nfa, { run }) => writeMata(nfa, run),
    }),
    defineWriter({
      kind: wordKind,
      extensions: ['vtf'],
      title: 'VATA',
      write: (nfa, { run }) => writeVtf(nfa, run),
    }),
  ],
  operations: [acceptsOperation, ...constructions, ...questions],
};

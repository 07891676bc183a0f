import { readTimbuk } from '../../formats/tree/read-timbuk';
import { readTreeVtf } from '../../formats/tree/read-vtf';
import { writeTimbuk, writeTreeVtf } from '../../formats/tree/write';
import { defineWriter, type FamilyContents } from '../family';
import { constructions } from './constructions';
import { inclusionOperations } from './inclusion';
import { treeKind } from './kind';
import { questions } from './questions';
import { simulationOperations } from './simulation';

export const contents: FamilyContents = {
  readers: {
    timbuk: ({ text, run }) => treeKind.of(readTimbuk(text(), run)),
    'vtf-tree': ({ text, run }) => treeKind.of(readTreeVtf(text(), run)),
  },
  writers: [
    defineWriter({
      kind: treeKind,
      extensions: ['timbuk', 'tmb'],
      title: 'Timbuk',
      write: (automaton, { run }) => writeTimbuk(automaton, run),
    }),
    defineWriter({
      kind: treeKind,
      extensions: ['vtf'],
      title: 'VATA format',
      write: (automaton, { run }) => writeTreeVtf(automaton, run),
    }),
  ],
  operations: [...questions, ...inclusionOperations, ...constructions, ...simulationOperations],
};

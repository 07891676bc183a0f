import { readFa } from '../../formats/fa/read';
import { writeFa } from '../../formats/fa/write';
import { defineWriter, type FamilyContents } from '../family';
import { acceptsOperation } from './accepts';
import { wordKind } from './kind';

export const contents: FamilyContents = {
  readers: { fa: ({ text, run }) => wordKind.of(readFa(text(), run)) },
  writers: [defineWriter({ kind: wordKind, extensions: ['fa'], title: 'Nerode automaton', write: writeFa })],
  operations: [acceptsOperation],
};

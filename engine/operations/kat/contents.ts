import { readKat } from '../../formats/kat/read';
import { defineWriter, type FamilyContents } from '../family';
import { katKind } from './kind';
import { operations } from './operations';

export const contents: FamilyContents = {
  readers: { kat: ({ text }) => katKind.of(readKat(text())) },
  writers: [
    defineWriter({ kind: katKind, extensions: ['kat'], title: 'KAT expression', write: ({ text }) => text }),
  ],
  operations,
};

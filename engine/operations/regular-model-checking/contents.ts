import { readRmc } from '../../formats/rmc/read';
import type { FamilyContents } from '../family';
import { checkOperation } from './check';
import { modelKind } from './kind';

export const contents: FamilyContents = {
  readers: { rmc: ({ text, run }) => modelKind.of(readRmc(text(), run)) },
  operations: [checkOperation],
};

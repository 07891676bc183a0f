import type { FamilyContents } from '../family';
import { minimizeOperation } from './minimize';
import { mintermsOperation } from './minterms';
import { reduceOperation } from './reduce';
import { simulationOperation } from './simulation';

export const contents: FamilyContents = {
  operations: [minimizeOperation, reduceOperation, simulationOperation, mintermsOperation],
};

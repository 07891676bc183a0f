import type { FamilyContents } from '../family';
import { disjointOperation, prunedIntersectOperation } from './products';
import { reduceOperation } from './reduce';

export const contents: FamilyContents = {
  operations: [reduceOperation, disjointOperation, prunedIntersectOperation],
};

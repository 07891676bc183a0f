import type { FamilyContents } from '../family';
import { minimizeOperation } from './minimize';

export const contents: FamilyContents = { operations: [minimizeOperation] };

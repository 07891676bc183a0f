import type { Family } from '../family';
import { timbukFormat, treeVtfFormat } from './formats';

export const family: Family = {
  id: 'tree',
  order: 100,
  formats: [timbukFormat, treeVtfFormat],
  takes: ['tree'],
  load: async () => (await import('./contents')).contents,
};

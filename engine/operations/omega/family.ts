import type { Family } from '../family';
import { baFormat, gffFormat, hoaFormat, ltlFormat } from './formats';

export const family: Family = {
  id: 'omega',
  order: 70,
  formats: [baFormat, hoaFormat, gffFormat, ltlFormat],
  takes: ['buchi', 'ltl'],
  load: async () => (await import('./contents')).contents,
};

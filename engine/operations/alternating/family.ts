import type { Family } from '../family';
import { afaFormat, mataAfaFormat } from './formats';

export const family: Family = {
  id: 'alternating',
  order: 50,
  formats: [mataAfaFormat, afaFormat],
  takes: ['alternating', 'circuit', 'word'],
  load: async () => (await import('./contents')).contents,
};

import type { Family } from '../family';
import { ltlfFormat, monaFormat } from './formats';

export const family: Family = {
  id: 'mso',
  order: 80,
  formats: [monaFormat, ltlfFormat],
  takes: ['mso'],
  load: async () => (await import('./contents')).contents,
};

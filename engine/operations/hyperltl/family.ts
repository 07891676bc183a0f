import type { Family } from '../family';
import { hqFormat, smvFormat, sysFormat } from './formats';

export const family: Family = {
  id: 'hyperltl',
  order: 75,
  formats: [hqFormat, sysFormat, smvFormat],
  takes: ['system', 'hyperltl'],
  load: async () => (await import('./contents')).contents,
};

import type { Family } from '../family';
import { caFormat, csaFormat, textFormat } from './formats';

export const family: Family = {
  id: 'counting',
  order: 40,
  formats: [caFormat, csaFormat, textFormat],
  takes: ['regex', 'counting', 'counting-set', 'text'],
  load: async () => (await import('./contents')).contents,
};

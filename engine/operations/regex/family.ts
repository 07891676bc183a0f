import type { Family } from '../family';
import { reFormat } from './re-format';

export const family: Family = {
  id: 'regex',
  order: 15,
  formats: [reFormat],
  takes: ['regex', 'word'],
  load: async () => (await import('./contents')).contents,
};

import type { Family } from '../family';
import { faFormat } from './fa-format';

export const family: Family = {
  id: 'word',
  order: 10,
  formats: [faFormat],
  takes: ['word'],
  load: async () => (await import('./contents')).contents,
};

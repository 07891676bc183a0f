import type { Family } from '../family';
import { faFormat } from './fa-format';
import { mataFormat, vtfFormat } from './mata-formats';

export const family: Family = {
  id: 'word',
  order: 10,
  formats: [faFormat, mataFormat, vtfFormat],
  takes: ['word'],
  load: async () => (await import('./contents')).contents,
};

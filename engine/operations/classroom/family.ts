import type { Family } from '../family';
import { automatariumFormat, jflapFormat } from './formats';

export const family: Family = {
  id: 'classroom',
  order: 12,
  formats: [jflapFormat, automatariumFormat],
  takes: ['word'],
  load: async () => (await import('./contents')).contents,
};

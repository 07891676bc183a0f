import type { Family } from '../family';

export const family: Family = {
  id: 'symbolic',
  order: 20,
  formats: [],
  takes: ['word'],
  load: async () => (await import('./contents')).contents,
};

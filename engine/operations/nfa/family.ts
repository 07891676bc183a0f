import type { Family } from '../family';

export const family: Family = {
  id: 'nfa',
  order: 30,
  formats: [],
  takes: ['word'],
  load: async () => (await import('./contents')).contents,
};

import type { Family } from '../family';
import { arithmeticFormat, smtLibFormat } from './formats';

export const family: Family = {
  id: 'presburger',
  order: 90,
  formats: [smtLibFormat, arithmeticFormat],
  takes: ['presburger'],
  load: async () => (await import('./contents')).contents,
};

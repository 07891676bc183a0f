import type { Family } from '../family';
import { captureFormat, costsFormat, patternsFormat, rulesFormat, vhdlFormat } from './formats';

export const family: Family = {
  id: 'fpga',
  order: 60,
  formats: [rulesFormat, patternsFormat, captureFormat, costsFormat, vhdlFormat],
  takes: [
    'packet-rules',
    'packet-nfa',
    'reduced-nfa',
    'capture',
    'stage-costs',
    'stage-plan',
    'vhdl-design',
    'word',
  ],
  load: async () => (await import('./contents')).contents,
};

import type { Option } from '../options';

export const pairsOption = {
  type: 'choice',
  id: 'pairs',
  title: 'Next pairs',
  help: '`explicit` tries every letter. `memo` walks two decision diagrams together. `forest` also skips what earlier links imply.',
  choices: ['explicit', 'memo', 'forest'],
  default: 'forest',
} as const satisfies Option;

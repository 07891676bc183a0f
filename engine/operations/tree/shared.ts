import type { Option } from '../options';

export const VATA_PAPER =
  'Ondřej Lengál, Jiří Šimáček and Tomáš Vojnar, "VATA: A Library for Efficient Manipulation of Non-Deterministic Tree Automata"';

export const TATA_BOOK = 'Hubert Comon et al., "Tree Automata Techniques and Applications"';

export const encodingOption = {
  type: 'choice',
  id: 'encoding',
  title: 'Encoding',
  help: 'How rules are stored: in tables, or in decision diagrams for each tuple (bottom-up) or each state (top-down).',
  choices: ['explicit', 'bdd-bu', 'bdd-td'],
  default: 'explicit',
} as const satisfies Option;

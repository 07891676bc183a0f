import { DEFAULT_IC3 } from '../../alternating/ic3/ic3';
import { DEFAULT_IIC } from '../../alternating/iic/iic';
import type { Option } from '../options';

/** While steps are recorded, `simplify=auto` leaves an automaton of up to this many states as it was written. */
export const MAX_STEPPED_STATES = 40;

export const simplifyOption = {
  type: 'choice',
  id: 'simplify',
  title: 'Simplify first',
  help: `Drops constant, unreachable and repeated states. \`auto\` does, unless you step through an automaton of up to ${MAX_STEPPED_STATES} states.`,
  choices: ['auto', 'true', 'false'],
  default: 'auto',
} as const satisfies Option;

export const orderOption = {
  type: 'choice',
  id: 'order',
  title: 'Order',
  help: 'Which case leaves the frontier next: the oldest, the newest, or by `size` the one that subsumes most.',
  choices: ['size', 'bfs', 'dfs'],
  default: 'size',
} as const satisfies Option;

export const generalizationOption = {
  type: 'choice',
  id: 'generalization',
  title: 'Generalisation',
  help: 'Enlarge each blocker to the complement of a hitting set, or block the candidate alone.',
  choices: ['hitting-set', 'none'],
  default: DEFAULT_IIC.generalization,
} as const satisfies Option;

export const tiesOption = {
  type: 'choice',
  id: 'ties',
  title: 'Ties',
  help: 'Of the states that hit equally many cases, take the one farthest from acceptance, or a seeded random one.',
  choices: ['distance', 'random'],
  default: DEFAULT_IIC.ties,
} as const satisfies Option;

export const futureOption = {
  type: 'boolean',
  id: 'future',
  title: 'Future induction',
  help: 'Lets blockers move on to a stage that has not been unfolded yet.',
  default: DEFAULT_IIC.future,
} as const satisfies Option;

export const representationOption = {
  type: 'choice',
  id: 'representation',
  title: 'Letters',
  help: 'Compute predecessors letter by letter, on sets of letters, or on formulas with no minterms made in advance.',
  choices: ['per-symbol', 'symbol-set', 'symbolic'],
  default: DEFAULT_IIC.representation,
} as const satisfies Option;

export const predecessorsOption = {
  type: 'choice',
  id: 'predecessors',
  title: 'Predecessors',
  help: 'Keep one predecessor for each minterm, or merge each into one that contains it.',
  choices: ['naive', 'merged'],
  default: DEFAULT_IIC.predecessors,
} as const satisfies Option;

export const encodingOption = {
  type: 'choice',
  id: 'encoding',
  title: 'Encoding',
  help: 'The circuit reads the word backwards and guesses nothing, or forwards and guesses each next case.',
  choices: ['backward', 'forward'],
  default: DEFAULT_IC3.encoding,
} as const satisfies Option;

export const ctgOption = {
  type: 'number',
  id: 'ctg',
  title: 'CTG depth',
  help: 'How deep to follow counterexamples to generalisation. 0 turns that off.',
  default: DEFAULT_IC3.ctg,
  min: 0,
  max: 8,
  integer: true,
} as const satisfies Option;

export const liftOption = {
  type: 'choice',
  id: 'lift',
  title: 'Lifting',
  help: 'Whether ternary simulation drops the latches that a predecessor does not need.',
  choices: ['ternary', 'none'],
  default: DEFAULT_IC3.lift,
} as const satisfies Option;

export const sweepOption = {
  type: 'boolean',
  id: 'sweep',
  title: 'SAT sweeping',
  help: 'Merges the gates that compute the same function.',
  default: false,
} as const satisfies Option;

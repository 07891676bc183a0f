export const LANGUAGES = ['forward', 'backward', 'forward-trace', 'backward-trace'] as const;
export const REFINEMENTS = ['all', 'important', 'key'] as const;
export const INCREMENTS = ['one', 'm', 'half-m', 'x', 'half-x'] as const;
export const PREDICATE_SOURCES = ['bad', 'initial', 'guards', 'actions'] as const;

export type Languages = (typeof LANGUAGES)[number];
export type PredicateSource = (typeof PREDICATE_SOURCES)[number];

export interface Settings {
  algorithm: 'exact' | 'predicate' | 'finite-length' | 'small-configurations';
  direction: 'forward' | 'backward';
  target: 'set' | 'relation';
  languages: Languages;
  refine: (typeof REFINEMENTS)[number];
  predicates: readonly PredicateSource[];
  bound: number;
  increment: (typeof INCREMENTS)[number];
  /** Ends a plain iteration after this many rounds, with the set that it has and no verdict. */
  rounds?: number;
}

export const DEFAULT_SETTINGS: Settings = {
  algorithm: 'finite-length',
  direction: 'forward',
  target: 'set',
  languages: 'forward',
  refine: 'all',
  predicates: ['bad'],
  bound: 1,
  increment: 'one',
};

/** The problem is undecidable, so a search that is given no time limit ends at these. */
export const MAX_ROUNDS = 1_000;
export const MAX_REFINEMENTS = 300;

/** The algorithm, and the options in which it differs from the defaults. */
export function settingsText(settings: Settings): string {
  const keys = ['direction', 'languages', 'refine', 'predicates', 'bound', 'increment'] as const;
  const changed = keys.filter((key) => String(settings[key]) !== String(DEFAULT_SETTINGS[key]));
  return [settings.algorithm, ...changed.map((key) => `${key}=${String(settings[key])}`)].join(' ');
}

import { inputError, unsupportedError } from '../../core/errors';
import { listText } from '../../core/prose';
import type { Model } from '../../verification/regular-model-checking/model';
import {
  INCREMENTS,
  LANGUAGES,
  MAX_ROUNDS,
  PREDICATE_SOURCES,
  type PredicateSource,
  REFINEMENTS,
  type Settings,
} from '../../verification/regular-model-checking/settings';
import type { Option, Options } from '../options';

export const optionOf = {
  direction: {
    type: 'choice',
    id: 'direction',
    title: 'Direction',
    help: 'Search from the initial set, or from the bad set with the rules inverted.',
    choices: ['forward', 'backward'],
    default: 'forward',
  },
  target: {
    type: 'choice',
    id: 'target',
    title: 'Target',
    help: 'Compute the reachable set, or the reachability relation of a model whose rules keep the length of a word or the shape of a tree.',
    choices: ['set', 'relation'],
    default: 'set',
  },
  languages: {
    type: 'choice',
    id: 'languages',
    title: 'Languages',
    help: 'Word models only: compare the words that leave a state, or those that reach it. A trace need not end at a final or initial state.',
    choices: LANGUAGES,
    default: 'forward',
  },
  refine: {
    type: 'choice',
    id: 'refine',
    title: 'Refine by',
    help: 'Which states of the spurious set become predicates: all, those that label something, or one or two that suffice.',
    choices: REFINEMENTS,
    default: 'all',
  },
  predicates: {
    type: 'text',
    id: 'predicates',
    title: 'First predicates',
    help: 'Any of bad, initial, guards and actions, with commas between. Not for programs.',
    default: 'bad',
  },
  bound: {
    type: 'number',
    id: 'bound',
    title: 'First bound',
    help: 'The length or height up to which states must agree at first.',
    default: 1,
    min: 0,
    max: 1_000_000,
    integer: true,
  },
  increment: {
    type: 'choice',
    id: 'increment',
    title: 'Raise the bound by',
    help: 'One, or all or half of the states of the collapsed set (m) or of the spurious set (x).',
    choices: INCREMENTS,
    default: 'one',
  },
  rounds: {
    type: 'number',
    id: 'rounds',
    title: 'Stop after rounds',
    help: 'Ends the iteration with the set that it has reached, and no verdict. Not for programs.',
    min: 0,
    max: MAX_ROUNDS,
    integer: true,
  },
} as const satisfies Record<string, Option>;

const NOT_FOR: Record<Model['type'], Option[]> = {
  words: [],
  trees: [optionOf.languages],
  program: [optionOf.languages, optionOf.predicates, optionOf.rounds],
};

/** The settings that the call names. */
export function givenSettings(model: Model, options: Options): Partial<Settings> {
  const misfit = NOT_FOR[model.type].find((option) => options.has(option));
  if (misfit) {
    const why =
      misfit === optionOf.languages ? ': the states of a tree automaton are compared in one way only' : '';
    throw unsupportedError(
      `The option \`${misfit.id}\` is not for ${model.type === 'trees' ? 'tree models' : 'programs'}${why}.`,
    );
  }
  const { direction, target, languages, refine, predicates, bound, increment, rounds } = optionOf;
  return {
    ...(options.has(direction) && { direction: options.get(direction) }),
    ...(options.has(target) && { target: options.get(target) }),
    ...(options.has(languages) && { languages: options.get(languages) }),
    ...(options.has(refine) && { refine: options.get(refine) }),
    ...(options.has(predicates) && { predicates: sourcesIn(options.get(predicates)) }),
    ...(options.has(bound) && { bound: options.get(bound) }),
    ...(options.has(increment) && { increment: options.get(increment) }),
    ...(options.has(rounds) && { rounds: options.get(rounds) }),
  };
}

function sourcesIn(text: string): PredicateSource[] {
  return [...new Set(text.split(',').map((name) => name.trim()))].map((name) => {
    const source = PREDICATE_SOURCES.find((known) => known === name);
    if (!source)
      throw inputError(
        `The option \`predicates\` takes any of ${listText(PREDICATE_SOURCES)}, not \`${name}\`.`,
      );
    return source;
  });
}

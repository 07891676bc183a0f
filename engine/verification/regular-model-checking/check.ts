import { isOutOfBudget, NerodeError, unsupportedError } from '../../core/errors';
import type { Run } from '../../core/run';
import type { Model } from './model';
import { programSearches } from './programs/searches';
import type { Settings } from './settings';
import type { Report, Search } from './system';
import { treeSearches } from './trees/searches';
import { wordSearches } from './words/searches';

export interface Result extends Report {
  settings: Settings;
  refinements: number;
}

/** Prepares the model once, and gives the function that starts a search of it. */
export function searchesOf(model: Model, run: Run): (settings: Settings) => Search {
  return run.quietly(() => {
    if (model.type === 'words') return wordSearches(model, run);
    return model.type === 'trees' ? treeSearches(model, run) : programSearches(model, run);
  });
}

/** Why the settings make no sense for the model, if they do not. */
export function objection(
  { type }: Model,
  { algorithm, languages, target, direction }: Settings,
): string | undefined {
  if (target === 'relation' && type === 'program')
    return 'The reachability relation is for words and trees whose rules keep their shape, not for programs.';
  if (direction === 'backward' && type === 'program')
    return 'Programs are searched forwards only: their routes are learnt on the way.';
  if (algorithm === 'predicate' && languages.endsWith('trace'))
    return `Predicates compare \`forward\` or \`backward\` languages; \`${languages}\` is for \`finite-length\`.`;
  return undefined;
}

export function check(model: Model, settings: Settings, run: Run): Result {
  const refusal = objection(model, settings);
  if (refusal) throw unsupportedError(refusal);
  const search = searchesOf(model, run)(settings);
  try {
    return { ...finish(search, run), settings, refinements: search.refinements };
  } catch (error) {
    throw withProgress(error, `The search came to ${search.progress()}.`);
  }
}

export function finish(search: Search, run: Run): Report {
  for (;;) {
    const report = search.advance();
    if (report) return report;
    run.checkClock();
  }
}

/** A `timeout` or a `limit` is an answer, and says how far the search came. */
export function withProgress(error: unknown, progress: string): unknown {
  return isOutOfBudget(error) ? new NerodeError(error.kind, `${error.message} ${progress}`) : error;
}

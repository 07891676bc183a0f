import type { Run } from '../../core/run';
import { accepts } from '../accepts';
import type { Buchi } from '../buchi';
import type { Construction } from '../complement/construction';
import { tuplesOf } from '../complement/fribourg';
import { macrostatesOf, prepareForBlocks } from '../complement/modular';
import { SccSearch } from '../emptiness/scc';
import { wordOf } from '../lasso';
import { differenceProduct } from './difference-product';
import { OnTheFlySteps } from './on-the-fly-steps';
import { type Inclusion, prepareLeft, type Simulates, simulationBetween } from './problem';
import { type Subsumption, SubsumptionCuts } from './subsumption';

export interface OnTheFlySettings {
  complement: 'modular' | 'fribourg';
  subsumptions: ReadonlySet<Subsumption>;
}

/** Alexaj, "HyperLTL Model Checking", 4.5: an SCC search of A × complement(B), which is built only as far as searched. */
export function includedOnTheFly(
  givenLeft: Buchi,
  givenRight: Buchi,
  settings: OnTheFlySettings,
  run: Run,
): Inclusion {
  const left = prepareLeft(givenLeft, run);
  const { input: right, sccs } = prepareForBlocks(givenRight, run);
  const complement =
    settings.complement === 'modular' ? macrostatesOf(right, sccs, run) : tuplesOf(right, 'merge', run);
  const simulates = settings.subsumptions.has('direct') ? simulationBetween(left, right, run) : undefined;
  return searchDifference(left, complement, settings.subsumptions, simulates, run);
}

export function searchDifference(
  left: Buchi,
  complement: Construction,
  subsumptions: ReadonlySet<Subsumption>,
  simulates: Simulates | undefined,
  run: Run,
): Inclusion {
  const product = differenceProduct(left, complement);
  const cuts = new SubsumptionCuts(product, complement, subsumptions, simulates);
  const watcher = run.trace && new OnTheFlySteps(product, left, complement, cuts, run).open();
  const search = new SccSearch(product, run, { cuts, watcher });
  const found = search.find();
  const counterexample = found && wordOf(left.alphabet, found);

  // A redirected edge only adds words: "included" stands, but a lasso may be spurious.
  const right = complement.successors.buchi;
  if (
    counterexample &&
    cuts.hasRedirected &&
    (!accepts(left, counterexample, run) || accepts(right, counterexample, run))
  ) {
    watcher?.spurious(counterexample);
    const again = searchDifference(
      left,
      complement,
      new Set([...subsumptions].filter((cut) => cut !== 'gfee')),
      simulates,
      run,
    );
    return { ...again, visited: search.visited + again.visited };
  }
  watcher?.ended(found, search.visited);
  return { counterexample, visited: search.visited };
}

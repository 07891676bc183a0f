import { inputError } from '../../core/errors';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import type { CodeLine, Step } from '../../core/trace/step';
import type { Nfa } from '../../word/nfa';
import { ceiling, decimal, fraction, times } from '../fraction';
import { heatMap, type Labelling, labelStates } from '../label';
import { PassMemo, type Traffic } from '../traffic';
import { cleanUp } from './clean-up';
import { type Ceilings, merge, mergeCode } from './merge';
import { type BorderMode, type Pruning, prune } from './prune';
import { pruneCode } from './prune-steps';

export const METHODS = ['prune', 'merge', 'bfs'] as const;
export type Method = (typeof METHODS)[number];

export interface Tuning extends Ceilings {
  border: BorderMode;
}

export interface ReductionSettings extends Tuning {
  method: Method;
  ratio: number;
}

export interface Reduction {
  nfa: Nfa;
  exact: Nfa;
  training: Traffic;
  settings: ReductionSettings;
  /** The automaton that was pruned: the exact one, or what merging made of it. */
  ranked: Nfa;
  /** The labels of `ranked`, unless the method ignores the traffic. */
  labelling?: Labelling;
  pruning: Pruning;
}

/** An NFA with at most ⌈ratio·|Q|⌉ states that accepts every packet that `exact` accepts. */
export function approximate(exact: Nfa, training: Traffic, settings: ReductionSettings, run: Run): Reduction {
  const { method, ratio, border } = settings;
  if (!(ratio > 0 && ratio <= 1)) throw inputError(`The ratio must be above 0 and at most 1, not ${ratio}.`);
  const size = ceiling(times(decimal(ratio), fraction(exact.stateCount)));

  let ranked = exact;
  let labelling: Labelling | undefined;
  if (method !== 'bfs') {
    run.trace?.step(started(exact, size, method === 'merge' ? mergeCode.label : pruneCode.label));
    labelling = run.call(() => labelStates(exact, training, run));
  }
  if (method === 'merge' && labelling) {
    ranked = sameAsBefore(merge(exact, labelling, settings, run), exact, training, settings, run);
    run.trace?.step(merged(exact, ranked));
    labelling = run.quietly(() => labelStates(ranked, training, run));
  }
  const pruning = prune(ranked, size, labelling, border, run);
  return { nfa: cleanUp(pruning.nfa, run), exact, training, settings, ranked, labelling, pruning };
}

const lastMerges = new PassMemo<Nfa, { key?: string; nfa?: Nfa }>();

/** Labellings are remembered by the automaton's identity, so an equal merge must give the same object. */
function sameAsBefore(fresh: Nfa, exact: Nfa, training: Traffic, ceilings: Ceilings, run: Run): Nfa {
  const last = lastMerges.get(exact, training, run, () => ({}));
  const key = `${ceilings.distance} ${ceilings.frequency}`;
  last.nfa = last.key === key && last.nfa ? last.nfa : fresh;
  last.key = key;
  return last.nfa;
}

const automaton = new GraphPanel('automaton');

function started(exact: Nfa, size: number, line: CodeLine): Step {
  const states = plural(exact.stateCount, 'state');
  const room =
    size < exact.stateCount ? `Of ${states}, ${size} may stay.` : `The ratio has room for all ${states}.`;
  // With its captions the automaton is laid out as in the steps that follow.
  const coldMap = heatMap(exact, { labels: new Float64Array(exact.stateCount), payloads: 0 });
  return {
    line,
    text: `${room} The training traffic will show which ones matter.`,
    changes: [automaton.open('NFA', graphOf(coldMap))],
  };
}

function merged(exact: Nfa, result: Nfa): Step {
  return {
    line: mergeCode.relabel,
    text: `Merging leaves ${result.stateCount} of ${plural(exact.stateCount, 'state')}. New loops let more payloads through, so the states are labelled again.`,
  };
}

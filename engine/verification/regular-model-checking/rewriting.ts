// What models over words and over trees have in common.
import { plural, shorten, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import type { View } from '../../core/trace/views';
import type { TreeAutomaton } from '../../tree/automaton';
import type { Nfa } from '../../word/nfa';
import { BoundedAbstraction } from './bounded-abstraction';
import { exactCode, loopCode } from './loop-steps';
import { firstPredicates, PredicateAbstraction } from './predicate-abstraction';
import { type Conclusions, RefinementLoop } from './refinement-loop';
import type { Settings } from './settings';
import {
  type Abstraction,
  inverted,
  type Move,
  type Report,
  type Search,
  type Semantics,
  type System,
} from './system';

export interface Subject<S extends Nfa | TreeAutomaton, C> extends System<S, C> {
  /** Whether the set holds the initial set, is closed under each rule and misses the bad set. */
  isInvariant(set: S): boolean;
  /** Replays a run from an initial to a bad configuration. */
  refuted(moves: Move<C>[]): Report;
}

export function rewritingSearch<S extends Nfa | TreeAutomaton, C>(
  subject: Subject<S, C>,
  settings: Settings,
  run: Run,
): Search {
  const { sets } = subject;
  const isBackward = settings.direction === 'backward';
  const system = isBackward ? inverted(subject) : subject;
  const conclusions: Conclusions<S, C> = {
    // Backwards, the closed set holds all that can become bad, and the invariant is the rest.
    closed: (set) =>
      proved(subject, isBackward ? sets.difference(sets.everything(), set) : set, settings, run),
    reached: (moves) => subject.refuted(isBackward ? reversed(moves) : moves),
    stopped: (set, rounds) => ({
      summary: `No verdict: after ${plural(rounds, 'round')} the sets still grow, and the last has ${plural(set.stateCount, 'state')}.`,
      automaton: set,
    }),
  };
  let abstraction: Abstraction<S> | undefined;
  if (settings.algorithm === 'finite-length') abstraction = new BoundedAbstraction(sets, settings, run);
  if (settings.algorithm === 'predicate') {
    const predicates = run.quietly(() => firstPredicates(system, settings.predicates));
    abstraction = new PredicateAbstraction(sets, predicates, settings, run);
  }
  return new RefinementLoop(system, abstraction, conclusions, settings, run);
}

function reversed<C>(moves: readonly Move<C>[]): Move<C>[] {
  return moves
    .map(({ configuration }, index) => ({ configuration, rule: moves.at(index + 1)?.rule }))
    .reverse();
}

function proved<S extends Nfa | TreeAutomaton, C>(
  subject: Subject<S, C>,
  invariant: S,
  settings: Settings,
  run: Run,
): Report {
  if (!run.quietly(() => subject.isInvariant(invariant)))
    throw new Error('The set that was found is no invariant.');
  const size = plural(invariant.stateCount, 'state');
  const claim =
    settings.target === 'relation'
      ? `a relation of ${size} holds the identity, is closed under the rules and pairs no initial configuration with a bad one`
      : `an invariant of ${size} holds the initial set, is closed under the rules and misses the bad set`;
  run.call(() =>
    run.trace?.step({
      line: (settings.algorithm === 'exact' ? exactCode : loopCode).closed,
      text: `A separate check confirms it: ${claim}.`,
      changes: [show('invariant', { ...subject.sets.graph(invariant), kind: 'graph', title: 'Invariant' })],
    }),
  );
  return { holds: true, summary: `No bad configuration is reachable: ${claim}.`, automaton: invariant };
}

type Narration<C> = Pick<Semantics<C>, 'key' | 'ruleName' | 'explain' | 'witness' | 'summary'>;

/** How a run of rules is put into words. */
export function narration<C>(
  rules: readonly { name: string }[],
  text: (configuration: C) => string,
  view: (moves: readonly Move<C>[], index: number) => View,
): Narration<C> {
  return {
    key: text,
    ruleName: (rule) => rules[rule].name,
    explain(moves, index) {
      const { configuration, rule } = moves[index];
      const origin = rule === undefined ? 'The run starts at' : `Rule \`${rules[rule].name}\` gives`;
      const end = index === moves.length - 1 ? ', which is bad' : '';
      return { text: `${origin} ${wordText(text(configuration))}${end}.`, view: view(moves, index) };
    },
    witness: (moves) => moves.map(({ configuration }) => text(configuration)).join(' -> '),
    summary(moves) {
      const texts = moves.map(({ configuration }) => text(configuration) || 'ε');
      const shown = texts.length > 6 ? [texts[0], '…', texts[texts.length - 1]] : texts;
      return `A bad configuration is reached in ${plural(moves.length - 1, 'step')}: \`${shorten(shown.join(' -> '), 400)}\`.`;
    },
  };
}

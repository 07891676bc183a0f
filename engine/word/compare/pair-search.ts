// The search for a bisimulation between sets of states, which Hopcroft-Karp and its congruence variant share.
import type { Guard } from '../../algebra/algebra';
import { PairTable } from '../../core/pair-table';
import { plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import type { Nfa } from '../nfa';
import { nfaGraph } from '../picture';
import { sideBySide } from '../regular';
import { SubsetAutomaton } from '../subset-automaton';
import type { Subset } from '../subset-store';
import { type Difference, witnessOf } from './inclusion';
import { Trail } from './trail';

export type Claim = 'equivalent' | 'included';

export interface PairSpace {
  /** Both automata as one. */
  nfa: Nfa;
  subsets: SubsetAutomaton;
  /** Every pair met, in the order of the queue. */
  pairs: PairTable;
}

/** What the pairs so far let the search conclude. */
export interface Relation {
  /** Hears of each pair as it joins the queue. */
  queued?(pair: number): void;
  /** Returns true if the pair follows from others. If not, the relation takes it in. */
  implies(pair: number): boolean;
  /** Why the last pair was implied, as the end of a sentence. */
  reason(pair: number): string;
}

export type PairSearchCode = Record<'start' | 'fail' | 'skip' | 'record' | 'queue' | 'end', CodeLine>;

/** A ⊆ B is checked as A ∪ B = B. */
export function searchPairs(
  automata: readonly [Nfa, Nfa],
  claim: Claim,
  method: { code: PairSearchCode; relation(space: PairSpace): Relation },
  run: Run,
): Difference | undefined {
  const nfa = sideBySide(...automata, run);
  const subsets = new SubsetAutomaton(nfa, run);
  const { sets } = subsets;
  const pairs = new PairTable();
  const trail = new Trail();
  const relation = method.relation({ nfa, subsets, pairs });
  const steps = new PairSteps({ nfa, subsets, pairs }, method.code);
  const enqueue = (guard: Guard | undefined, left: Subset, right: Subset, parent: number): void => {
    const known = pairs.size;
    const pair = pairs.intern(left, right);
    run.grow('pairs of sets', pairs.size);
    if (pair === known) {
      trail.add(parent, guard);
      relation.queued?.(pair);
    }
    run.trace?.step(
      guard === undefined ? steps.started(claim) : steps.queued(pair, pair === known, parent, guard),
    );
  };

  const isInFirst = (state: number): boolean => state < automata[0].stateCount;
  const leftStart = sets.of(claim === 'included' ? nfa.initial : nfa.initial.filter(isInFirst));
  enqueue(undefined, leftStart, sets.of(nfa.initial.filter((state) => !isInFirst(state))), -1);
  for (let pair = 0; pair < pairs.size; pair++) {
    const [left, right] = [pairs.first(pair), pairs.second(pair)];
    if (sets.accepts(left) !== sets.accepts(right)) {
      const witness = witnessOf(nfa.alphabet.algebra, trail.word(pair), automata[sets.accepts(left) ? 0 : 1]);
      run.trace?.step(steps.failed(pair, witness.text));
      return { ...witness, acceptedBy: sets.accepts(left) ? 1 : 2 };
    }
    if (relation.implies(pair)) {
      run.trace?.step(
        steps.skipped(pair, left === right ? 'its two sets are the same' : relation.reason(pair)),
      );
      continue;
    }
    run.trace?.step(steps.recorded(pair));
    subsets.forEachJointMove(left, right, (guard, nextLeft, nextRight) =>
      enqueue(guard, nextLeft, nextRight, pair),
    );
  }
  run.trace?.step(steps.ended(claim));
  return undefined;
}

const automaton = new GraphPanel('automata');
const table = new TablePanel('pairs');
const FATES = ['It joins the relation', 'It follows from other pairs', 'It gives a counterexample'];

class PairSteps {
  private readonly related: number[] = [];

  constructor(
    private readonly space: PairSpace,
    private readonly code: PairSearchCode,
  ) {}

  started(claim: Claim): Step {
    const goal =
      claim === 'included'
        ? 'The first is included in the second if adding it changes nothing, that is'
        : 'The automata are equivalent';
    return {
      line: this.code.start,
      text: `${goal} if the two sets of ${this.name(0)} accept the same words.`,
      changes: [
        automaton.open('Both automata', nfaGraph(this.space.nfa)),
        table.open('Relation and queue', ['#', 'X', 'Y', 'Status']),
        ...this.shown(0, 'queued', 'pending'),
      ],
    };
  }

  queued(pair: number, isNew: boolean, parent: number, guard: Guard): Step {
    const letter = this.space.nfa.alphabet.algebra.describe(guard);
    return {
      line: this.code.queue,
      text: `On \`${letter}\`, ${this.name(parent)} moves to ${this.name(pair)}, which ${isNew ? 'joins the queue' : 'was met before'}.`,
      depth: 1,
      changes: isNew ? this.shown(pair, 'queued', 'pending') : this.lit(pair),
    };
  }

  recorded(pair: number): Step {
    this.related.push(pair);
    const agreement = this.space.subsets.sets.accepts(this.space.pairs.first(pair)) ? 'accept' : 'reject';
    return this.judged(pair, 0, {
      line: this.code.record,
      text: `Both sets of ${this.name(pair)} ${agreement}, and the pair follows from no others, so it joins the relation.`,
      changes: this.shown(pair, 'related', 'good'),
    });
  }

  skipped(pair: number, reason: string): Step {
    return this.judged(pair, 1, {
      line: this.code.skip,
      text: `Skip ${this.name(pair)}: ${reason}.`,
      changes: this.shown(pair, 'skipped', 'faded'),
    });
  }

  failed(pair: number, word: string): Step {
    return this.judged(pair, 2, {
      line: this.code.fail,
      text: `Only one set of ${this.name(pair)} accepts, so ${wordText(word)}, which leads here, is a counterexample.`,
      changes: this.shown(pair, 'differs', 'bad'),
    });
  }

  ended(claim: Claim): Step {
    const result = claim === 'included' ? 'the inclusion' : 'the equivalence';
    return {
      line: this.code.end,
      text: `The queue is empty: a relation of ${plural(this.related.length, 'pair')} proves ${result}.`,
      changes: [table.focus(this.related, 'good')],
    };
  }

  private judged(pair: number, correct: number, step: Step): Step {
    return { ...step, question: { prompt: `What becomes of ${this.name(pair)}?`, choices: FATES, correct } };
  }

  private shown(pair: number, status: string, tone: Tone): Change[] {
    const { pairs, subsets } = this.space;
    const cells = [
      String(pair + 1),
      subsets.name(pairs.first(pair)),
      subsets.name(pairs.second(pair)),
      status,
    ];
    return [table.put(pair, cells, { tone }), ...this.lit(pair, tone === 'bad' ? tone : 'active')];
  }

  private lit(pair: number, rowTone: Tone = 'active'): Change[] {
    const { pairs, subsets } = this.space;
    return [
      automaton.focus(subsets.sets.members(pairs.first(pair))),
      automaton.focus(subsets.sets.members(pairs.second(pair)), 'new'),
      table.focus([pair], rowTone),
    ];
  }

  private name(pair: number): string {
    const { pairs, subsets } = this.space;
    return `(${subsets.name(pairs.first(pair))}, ${subsets.name(pairs.second(pair))})`;
  }
}

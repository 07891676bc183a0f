import { Diagrams, leaf } from '../../../algebra/bdd/diagrams';
import { PairTable } from '../../../core/pair-table';
import { plural } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { GraphPanel } from '../../../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../../../core/trace/step';
import { titleWithTracks } from '../../automata/picture';
import { RefinementSteps } from '../../automata/refinement-steps';
import {
  ACCEPT,
  BOTTOM,
  type Connective,
  REJECT,
  TRUTH_NAMES,
  type Truth,
  truthOf,
  valuesIn,
} from '../../automata/truth';
import { determinize, reverse } from './determinize';
import { collect, type Indexed, type IndexedNfa, innerStates } from './indexed';
import { Drawing } from './picture';
import { product } from './product';

const mooreCode = pseudocode('Minimization of an indexed automaton', {
  start: 'one block for each value, at index 0',
  round: 'repeat until no block splits:',
  inner: '  group inner states, from the last index up',
  split: '  split blocks whose edges enter other groups',
  merge: 'merge; bypass states whose two edges agree',
});

const brzozowskiCode = pseudocode('Brzozowski’s minimization', {
  values: 'for the true words, and the false if ⊥ occurs:',
  reverse: '  split long edges, and reverse',
  determinize: '  determinize',
  reverseAgain: '  reverse again',
  determinizeAgain: '  determinize again',
  merge: 'multiply; bypass states whose two edges agree',
});

/** What a state does with the rest of a letter, up to blocks. An inner state whose edges agree is as its target. */
class Behaviours {
  private readonly table: Diagrams;
  private readonly inner: number[];
  /** Of a state as the target of an edge. */
  readonly onEntry: Int32Array;

  constructor(
    private readonly automaton: Indexed,
    private readonly run: Run,
  ) {
    this.table = new Diagrams(run, automaton.values.length);
    this.inner = innerStates(automaton);
    this.onEntry = new Int32Array(automaton.values.length);
  }

  update(blockOf: Int32Array): void {
    this.run.tick(blockOf.length >> 2);
    this.table.clear();
    this.onEntry.set(blockOf.map(leaf));
    for (const state of this.inner) this.onEntry[state] = this.ofEdges(state);
  }

  ofEdges(state: number): number {
    const { index, next } = this.automaton;
    return this.table.node(index[state], this.onEntry[next[2 * state]], this.onEntry[next[2 * state + 1]]);
  }

  /** One state for each behaviour. */
  quotient(): Indexed {
    const { index, next, values } = this.automaton;
    const { onEntry } = this;
    const representatives = new Map<number, number>();
    for (const state of index.keys()) {
      if (index[state] === 0 || onEntry[next[2 * state]] !== onEntry[next[2 * state + 1]])
        representatives.set(onEntry[state], state);
    }
    const representative = (state: number): number => representatives.get(onEntry[state]) ?? state;
    return collect(
      {
        bound: values.length,
        start: representative(0),
        index: (state) => index[state],
        value: (state) => values[state],
        next: (state, bit) => representative(next[2 * state + bit]),
      },
      this.run,
    );
  }
}

export function minimizeByMoore(automaton: Indexed, drawing: Drawing, run: Run): Indexed {
  const { index, values } = automaton;
  const behaviours = new Behaviours(automaton, run);
  let blockOf = Int32Array.from(values, (value, state) => (index[state] === 0 ? value : -1));
  const steps = run.trace && new RefinementSteps();
  if (steps)
    run.trace?.step(
      steps.started(
        mooreCode.start,
        titleWithTracks('Before minimizing', drawing.names),
        drawing.picture(automaton),
        blockOf,
      ),
    );
  for (let blockCount = new Set(blockOf.filter((block) => block >= 0)).size; ; ) {
    behaviours.update(blockOf);
    const blocks = new PairTable();
    blockOf = blockOf.map((block, state) =>
      block < 0 ? block : blocks.intern(block, behaviours.ofEdges(state)),
    );
    if (blocks.size === blockCount) break;
    blockCount = blocks.size;
    if (steps)
      run.trace?.step(
        steps.refined(mooreCode.split, blockOf, 'the bits of some letter lead them to different blocks'),
      );
  }
  const minimal = behaviours.quotient();
  if (steps)
    run.trace?.step(
      steps.merged(
        mooreCode.merge,
        drawing.picture(minimal),
        'Inner states that act alike merge, and those whose two edges agree are bypassed.',
      ),
    );
  return minimal;
}

/** From automata for "is it true?" and "is it false?". */
const THREE_VALUES: Connective = {
  symbol: 'true, false or ⊥',
  table: [BOTTOM, REJECT, ACCEPT].flatMap((isTrue) =>
    [BOTTOM, REJECT, ACCEPT].map((isFalse) =>
      isTrue === ACCEPT ? ACCEPT : isFalse === ACCEPT ? REJECT : BOTTOM,
    ),
  ),
};

/** Sections 4.6 and 4.7 of the paper. Reversal knows two values, so an automaton with ⊥ goes through it twice. */
export function minimizeByBrzozowski(automaton: Indexed, drawing: Drawing, run: Run): Indexed {
  const trackCount = Math.max(1, drawing.names.length);
  const backwards = new Drawing(drawing.names.toReversed(), drawing.view);

  function wordsWith(value: Truth): Indexed {
    const words = `the ${TRUTH_NAMES[value]} words`;
    const reversed = reverse(
      { ...automaton, values: automaton.values.map((own) => truthOf(own === value)) },
      trackCount,
      run,
    );
    run.trace?.step(
      shown(
        0,
        brzozowskiCode.reverse,
        `With its long edges split and all edges turned, the automaton reads ${words} backwards, last track first`,
        reversed,
        backwards,
      ),
    );
    const deterministic = determinize(reversed, run);
    run.trace?.step(
      shown(
        1,
        brzozowskiCode.determinize,
        'The subset construction makes it deterministic',
        deterministic,
        backwards,
      ),
    );
    const forwards = reverse(deterministic, trackCount, run);
    run.trace?.step(
      shown(
        2,
        brzozowskiCode.reverseAgain,
        `Reversed again it reads ${words}, and no two states of index 0 share a word`,
        forwards,
        drawing,
      ),
    );
    const minimal = determinize(forwards, run);
    run.trace?.step(
      shown(
        3,
        brzozowskiCode.determinizeAgain,
        'So different subsets accept different words, and determinizing leaves the fewest states of index 0',
        minimal,
        drawing,
      ),
    );
    return minimal;
  }

  const hasBottom = valuesIn(automaton.values.filter((_, state) => automaton.index[state] === 0)).includes(
    BOTTOM,
  );
  const [trueWords, falseWords] = [wordsWith(ACCEPT), hasBottom && wordsWith(REJECT)];
  const whole = falseWords
    ? run.quietly(() => product(trueWords, falseWords, THREE_VALUES, drawing, run))
    : trueWords;
  const behaviours = new Behaviours(whole, run);
  behaviours.update(whole.index.map((_, state) => state));
  const minimal = behaviours.quotient();
  const last = `${hasBottom ? 'The product of the two tells true, false and ⊥ apart. ' : ''}Inner states whose two edges agree are bypassed`;
  run.trace?.step(shown(4, brzozowskiCode.merge, last, minimal, drawing));
  return minimal;
}

const STAGES = ['Reversed', 'Determinized', 'Reversed again', 'Determinized again', 'Minimal automaton'];

/** Each automaton stands beside the one that it was made from. */
function shown(
  stage: number,
  line: CodeLine,
  text: string,
  automaton: Indexed | IndexedNfa,
  drawing: Drawing,
): Step {
  const panels = STAGES.map((title) => new GraphPanel(title));
  const outdated = panels.filter((_, other) => other !== stage && other !== stage - 1);
  return {
    line,
    text: `${text}: ${plural(automaton.values.length, 'state')}.`,
    changes: [
      ...outdated.map((panel) => panel.close()),
      panels[stage].open(titleWithTracks(STAGES[stage], drawing.names), drawing.picture(automaton)),
    ],
  };
}

import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import type { Afa } from './afa';
import { type Literal, nodeOf } from './aig/aig';
import { type Circuit, gatesOf } from './aig/circuit';
import { BAD_ID, circuitGraph, nextStateId } from './aig/picture';
import { rewritten } from './aig/rewrite';
import { swept } from './aig/sweep';
import { type Direction, encode } from './encoding';
import { formulaText } from './formula-text';
import { automatonPanel, showAutomaton } from './picture';

export const circuitCode = pseudocode('Automaton to circuit', {
  start: 'one latch for each state; equal gates are shared',
  latch: 'next(q) ← δ(q); forwards, a guessed input',
  bad: 'bad ← I; forwards, F on a run with no wrong guess',
  rewrite: 'simplify each gate by looking two levels down',
  sweep: 'if asked, merge equal gates by SAT sweeping',
});

/** A larger circuit's cones are not shown one by one. */
const MAX_SHOWN_CONES = 200;

export function toCircuit(afa: Afa, direction: Direction, sweep: boolean, run: Run): Circuit {
  const { circuit } = encode(afa, direction, run);
  run.trace?.step(started(afa, circuit, run));
  for (let state = 0; run.trace && state < Math.min(afa.names.length, MAX_SHOWN_CONES); state++)
    run.trace.step(showedLatch(afa, circuit, state, direction));
  run.trace?.step(showedOutput(afa, circuit, direction));
  const smaller = rewritten(circuit, run);
  run.trace?.step(showedRewriting(circuit, smaller));
  return sweep ? swept(smaller, run) : smaller;
}

const graph = new GraphPanel('circuit');

function started(afa: Afa, circuit: Circuit, run: Run): Step {
  const { latches, inputNames } = circuit;
  return {
    line: circuitCode.start,
    text: `The circuit has ${plural(latches.length, 'latch', 'latches')}, ${plural(inputNames.length, 'input')} and ${plural(gatesOf(circuit).length, 'and-gate')}. A dashed wire negates, and a primed name is a latch's next value.`,
    changes: [showAutomaton(afa, run), graph.open('Circuit', circuitGraph(circuit))],
  };
}

function coneOf({ aig }: Circuit, root: Literal): number[] {
  return nodeOf(root) === 0 ? [0] : aig.cone([root]);
}

function showedLatch(afa: Afa, circuit: Circuit, state: number, direction: Direction): Step {
  const name = afa.names[state];
  const formula = formulaText(afa, afa.delta[state]);
  const storage = circuit.latches[state].isInverted
    ? ` As ${name} is final, it is stored negated, to start at 0.`
    : '';
  return {
    line: circuitCode.latch,
    text:
      direction === 'backward'
        ? `The next value of ${name} is its formula, \`${formula}\`.${storage}`
        : `An input guesses whether ${name} is in the next case. While it is in this one, \`${formula}\` must hold.`,
    changes: [
      automatonPanel.focus([state]),
      graph.focus([...coneOf(circuit, circuit.next[state]), nextStateId(state)]),
    ],
  };
}

function showedOutput(afa: Afa, circuit: Circuit, direction: Direction): Step {
  return {
    line: circuitCode.bad,
    text:
      direction === 'backward'
        ? `\`bad\` is I = \`${formulaText(afa, afa.initial)}\`. Inputs that reach it spell an accepted word, last letter first.`
        : `\`bad\` is F = \`${formulaText(afa, afa.final)}\`, on a run that has started and never fell into the sink.`,
    changes: [graph.focus([...coneOf(circuit, circuit.bad), BAD_ID])],
  };
}

function showedRewriting(before: Circuit, after: Circuit): Step {
  const [was, is] = [gatesOf(before).length, gatesOf(after).length];
  return {
    line: circuitCode.rewrite,
    text: `Rules such as \`x ∧ (x ∨ y) = x\` ${is < was ? `leave ${is}` : 'remove none'} of the ${plural(was, 'gate')}.`,
    changes: is < was ? [graph.open('Circuit', circuitGraph(after))] : [],
  };
}

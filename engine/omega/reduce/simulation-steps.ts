import { listText, plural } from '../../core/prose';
import { type Coordinates, GraphPanel, MatrixPanel } from '../../core/trace/changes';
import { type Change, type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import type { MatrixView } from '../../core/trace/views';
import { preorderMatrix } from '../../simulation/matrix';
import type { Removal } from '../../simulation/observer';
import type { Preorder } from '../../simulation/preorder';
import type { Buchi, Edge } from '../buchi';
import { buchiGraph, marksPhrase } from '../picture';

export const simulationCode = pseudocode('Simulation and reduction', {
  direct: 'direct: let p ≤ q wherever it may hold',
  strike: '  strike p ≤ q if q cannot answer an edge of p',
  merge: '  merge the states with p ≤ q ≤ p',
  prune: '  drop an edge to a strictly smaller sibling',
  delayed: 'delayed: q may answer a mark later',
  outlast: '  strike p ≤ q if Spoiler keeps q in debt',
  mergeDelayed: '  merge the states with p ≤ q ≤ p',
  end: 'trim; repeat until nothing changes',
});

export const automaton = new GraphPanel('automaton');
const relation = new MatrixPanel('relation');
const MAX_MATRIX_STATES = 40;

export function relationMatrix(title: string, buchi: Buchi, preorder: Preorder): MatrixView {
  return preorderMatrix(title, buchi, (lower, upper) => preorder.holds(lower, upper), MAX_MATRIX_STATES);
}

function opened(title: string, buchi: Buchi, preorder: Preorder): Change[] {
  const matrix = relationMatrix(title, buchi, preorder);
  return [
    automaton.open('Automaton', buchiGraph(buchi)),
    relation.open(title, matrix.rowLabels, matrix.columnLabels, matrix),
  ];
}

function struck(lower: readonly number[], upper: readonly number[]): Change[] {
  const isShown = (state: number): boolean => state < MAX_MATRIX_STATES;
  const columns = upper.filter(isShown);
  const cells = lower.filter(isShown).flatMap((row) => columns.map((column): Coordinates => [row, column]));
  return [
    ...cells.map(([row, column]) => relation.set(row, column, '×', 'faded')),
    relation.focus(cells, 'bad'),
  ];
}

export function directStarted(buchi: Buchi, preorder: Preorder): Step {
  const exception = buchi.accepting
    ? ', except that only an accepting state may simulate an accepting one'
    : '';
  return {
    line: simulationCode.direct,
    text: `At first each of the ${plural(buchi.stateCount, 'state')} may simulate every other${exception}. Spoiler moves from a row's state, and Duplicator must match that from the column's.`,
    changes: opened('Direct: row ≤ column', buchi, preorder),
  };
}

export function spoilerWins(buchi: Buchi, { lower, upper, source, lacksLabel }: Removal, edge: Edge): Step {
  const { name } = buchi;
  const marks = edge.marks === 0 ? '' : ` with ${marksPhrase(edge.marks)}`;
  const move = `Spoiler moves from ${name(source)} to ${name(edge.target)} on \`${buchi.alphabet.describe(edge.label)}\`${marks}`;
  const lack = lacksLabel
    ? 'there is no such edge'
    : `no such edge leads to a state that simulates ${name(edge.target)}`;
  return {
    line: simulationCode.strike,
    text: `${move}. From ${listText(upper, name)} ${lack}, so ${upper.length === 1 ? 'it does' : 'they do'} not simulate ${listText(lower, name)}.`,
    question: {
      prompt: `${move}. Which of the states that may still simulate ${name(source)} have no answer?`,
      view: automaton.view,
      nodes: upper,
    },
    changes: [
      ...struck(lower, upper),
      automaton.focus(lower),
      automaton.focusEdges([[source, edge.target]]),
      automaton.focus(upper, 'bad'),
    ],
  };
}

export function delayedStarted(buchi: Buchi, preorder: Preorder): Step {
  return {
    line: simulationCode.delayed,
    text: `If marks are ignored, ${plural(preorder.pairCount(), 'pair')} are in simulation. Now a mark of Spoiler puts Duplicator in debt until she meets a mark too.`,
    changes: opened('Delayed: row ≤ column', buchi, preorder),
  };
}

export function spoilerOutlasts(buchi: Buchi, lower: number, upper: number, edge: Edge): Step {
  const { name } = buchi;
  const outcome =
    edge.marks === 0
      ? 'to a pair that is struck out'
      : 'to a pair that is struck out or into a debt that she cannot force to be paid';
  return {
    line: simulationCode.outlast,
    text: `Spoiler moves from ${name(lower)} to ${name(edge.target)} on \`${buchi.alphabet.describe(edge.label)}\`. Each answer from ${name(upper)} leads Duplicator ${outcome}, so ${name(upper)} does not simulate ${name(lower)}.`,
    changes: [
      ...struck([lower], [upper]),
      automaton.focus([lower]),
      automaton.focusEdges([[lower, edge.target]]),
      automaton.focus([upper], 'bad'),
    ],
  };
}

export function merged(line: CodeLine, buchi: Buchi, members: readonly number[], reason: string): Step {
  return {
    line,
    text: `${listText(members, buchi.name)} ${reason}, so they merge into ${buchi.name(members[0])}.`,
    changes: [automaton.merge(members, members[0]), automaton.focus([members[0]], 'new')],
  };
}

/** States are those of `buchi`, which is on screen with its classes merged. */
export function pruned(buchi: Buchi, source: number, edge: Edge, better: number): Step {
  const { name } = buchi;
  const reason =
    better === edge.target
      ? 'a parallel edge has more marks'
      : `its sibling leads to ${name(better)}, which simulates ${name(edge.target)}`;
  return {
    line: simulationCode.prune,
    text: `The edge from ${name(source)} to ${name(edge.target)} on \`${buchi.alphabet.describe(edge.label)}\` is dropped: ${reason}.`,
    changes: [
      automaton.focusEdges([[source, better]], 'good'),
      automaton.focusEdges([[source, edge.target]], 'bad'),
    ],
  };
}

export function reduced(line: CodeLine, given: Buchi, result: Buchi): Step {
  return {
    line,
    text: `The result keeps ${result.stateCount} of ${plural(given.stateCount, 'state')} and ${result.target.length} of ${plural(given.target.length, 'edge')}.`,
    changes: [automaton.open('Reduced', buchiGraph(result))],
  };
}

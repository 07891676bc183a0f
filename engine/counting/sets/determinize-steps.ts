import { listText, plural } from '../../core/prose';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { lettersText } from '../letters';
import { countingGraph, drawEdges, drawState, guardText } from '../picture';
import { type CountingSetAutomaton, type SetEdge, setSpelling } from './automaton';
import type { Flat } from './flat';
import { type Move, type SetConstruction, unevenStates } from './subsets';

export const countingSetCode = pseudocode('Determinize to counting sets', {
  scopes: 'find the scope of each counter',
  subset: 'for each subset, class and guard minterm:',
  edges: '  take the edges whose guards it allows',
  uniform: '  equal operations in a scope: they share a set',
  uneven: '  unequal ones: keep their sets apart',
  paper: '    (the paper unites them all the same)',
  end: 'uniform if no edge had unequal operations',
});

const input = new GraphPanel('automaton');
const result = new GraphPanel('result');
const table = new TablePanel('operations');
const COLUMNS = ['Target', 'Counter', 'Set operations'];

export function started(flat: Flat, automaton: CountingSetAutomaton, construction: SetConstruction): Step {
  const { states, counters } = flat.automaton;
  const scopes = counters
    .map(({ name }, counter) => ({
      name,
      scope: [...states.keys()].filter((state) => flat.states[state].counter === counter),
    }))
    .filter(({ scope }) => scope.length > 0);
  const scopeText = listText(
    scopes,
    ({ name, scope }) => `${name} in ${listText(scope, (state) => states[state].name)}`,
  );
  const example = scopes[0]?.name;
  const title =
    construction === 'paper' ? 'One set a counter (an over-approximation)' : 'Counting-set automaton (exact)';
  return {
    line: countingSetCode.scopes,
    text:
      scopes.length > 0
        ? `A counter matters only in its scope: ${scopeText}. A register holds all its values at once, and a guard with \`∃${example}\` asks whether some value of ${example} passes the test.`
        : 'No counter matters in any state, so this is the plain subset construction.',
    changes: [
      input.open('Counting automaton', countingGraph(flat.automaton)),
      input.focus(scopes.flatMap(({ scope }) => scope)),
      result.open(title),
      result.addNode(drawState(setSpelling(automaton.registers), automaton, 0)),
    ],
  };
}

export function moved(
  flat: Flat,
  automaton: CountingSetAutomaton,
  edge: SetEdge,
  move: Move,
  isNew: boolean,
  construction: SetConstruction,
): Step {
  const { states, counters } = flat.automaton;
  const spelling = setSpelling(automaton.registers);
  const uneven = unevenStates(flat, move.operations);
  const condition = edge.guard.length > 0 ? ` with \`${guardText(spelling, edge.guard)}\`` : '';
  const situation = `On \`${lettersText(edge.letters)}\`${condition}, S${edge.from}`;
  const updates =
    edge.updates.length > 0
      ? `, by ${listText(edge.updates, (update) => `\`${spelling.update(update)}\``)}`
      : '';
  const consequence =
    construction === 'paper'
      ? 'one set for both forgets which has which value'
      : 'their values are kept apart';
  const remark = move.isUniform
    ? ''
    : ` The operations into ${listText(uneven, (state) => states[state].name)} differ: ${consequence}.`;
  const pending =
    isNew && /\+1[,}]/.test(automaton.states[edge.to].meaning ?? '')
      ? ' A state marked +1 reads the set with 1 added.'
      : '';
  const rows = Array.from(move.operations, ([state, operations]) => ({
    id: state,
    cells: [states[state].name, counters[flat.states[state].counter].name, [...operations].sort().join(', ')],
    tone: uneven.includes(state) ? ('bad' as const) : undefined,
  }));
  const [drawn] = drawEdges(
    spelling,
    automaton.states[edge.from].edges.filter(({ to }) => to === edge.to),
  );
  const unevenLine = construction === 'paper' ? countingSetCode.paper : countingSetCode.uneven;
  return {
    line: rows.length === 0 ? countingSetCode.edges : move.isUniform ? countingSetCode.uniform : unevenLine,
    text: `${situation} goes to ${isNew ? 'the new ' : ''}S${edge.to} = ${automaton.states[edge.to].meaning}${updates}.${remark}${pending}`,
    question: {
      prompt: `${situation} = ${automaton.states[edge.from].meaning} reaches which states of the counting automaton?`,
      view: input.view,
      nodes: [...new Set(move.used.map(({ to }) => to))],
    },
    changes: [
      isNew && result.addNode(drawState(spelling, automaton, edge.to)),
      result.setEdge(edge.from, edge.to, drawn.label),
      result.focus([edge.from]),
      result.focus([edge.to], isNew ? 'new' : 'active'),
      result.focusEdges([[edge.from, edge.to]], move.isUniform ? 'active' : 'bad'),
      input.focusEdges(move.used.map(({ from, to }) => [from, to])),
      input.focus(uneven, 'bad'),
      rows.length > 0 ? table.open('Into the targets', COLUMNS, { rows }) : table.close(),
    ],
  };
}

export function uniformityText({ isOverApproximation }: CountingSetAutomaton, isUniform: boolean): string {
  if (isUniform) return 'The input is uniform, so one set for each counter is exact.';
  return isOverApproximation
    ? 'The input is not uniform, so this is an over-approximation: it may accept words that the input rejects.'
    : 'The input is not uniform, so states keep their values apart, and the result is exact all the same.';
}

export function finished(automaton: CountingSetAutomaton, isUniform: boolean): Step {
  return {
    line: countingSetCode.end,
    text: `The result has ${plural(automaton.states.length, 'state')} and ${plural(automaton.registers.length, 'register')}. ${uniformityText(automaton, isUniform)}`,
    changes: [table.close()],
  };
}

import type { Guard } from '../algebra/algebra';
import { hasBit } from '../core/bits';
import { LIMITS } from '../core/limits';
import { formatCount } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import type { Graph } from '../core/trace/graph-source';
import type { Change } from '../core/trace/step';
import type { GraphEdge, GraphNode, Row, TableView } from '../core/trace/views';
import type { Afa, State } from './afa';
import { finalityOf } from './final-cases';
import { formulaText } from './formula-text';
import { symbolicSets } from './letter-sets';
import { Moves, minimalModels } from './moves';

/** A state with more moves than this gets a dashed edge to each state that its formula names. */
const MAX_DRAWN_MOVES = 16;
/** In a larger automaton every state does. */
const MAX_STATES_WITH_MOVES = 500;
/** Edges to one shared `true` would cross the whole picture. */
const MAX_STATES_WITH_OWN_TRUE = 12;
const MAX_SEARCHED_GATES = 200;
const MAX_TABLE_ROWS = 200;

export function lettersText({ alphabet }: Afa, letters: Guard): string {
  return letters === alphabet.letters && alphabet.atoms.length !== 1
    ? 'Σ'
    : alphabet.algebra.describe(letters);
}

/** Node q is state q. A conjunction forks at a junction, and a move with nothing left to accept ends in `true`. */
export function afaGraph(afa: Afa, run: Run): Graph {
  const { aig, names, delta } = afa;
  if (names.length > LIMITS.tracedGraphNodes) return { nodes: [], edges: [], oversized: true };
  const { allowed, optional } = finalityOf(afa);
  const nodes = names.map(
    (label, id): GraphNode => ({ id, label, accepting: hasBit(allowed, id), spans: afa.spans?.[id] }),
  );
  for (const state of optional) nodes[state].caption = 'final if F allows';
  const edges: GraphEdge[] = [];
  const addNode = (node: Omit<GraphNode, 'id'>): number => nodes.push({ id: nodes.length, ...node }) - 1;
  const truths = new Map<number, number>();
  const endOf = (states: readonly State[], from = -1): number => {
    if (states.length === 1) return states[0];
    if (states.length === 0) {
      const owner = names.length <= MAX_STATES_WITH_OWN_TRUE ? from : -1;
      const truth = truths.get(owner) ?? addNode({ label: 'true', shape: 'box' });
      truths.set(owner, truth);
      return truth;
    }
    const junction = addNode({ label: '', shape: 'junction' });
    for (const to of states) edges.push({ from: junction, to, label: '' });
    return junction;
  };
  const sketch = (from: number, formula: number): void => {
    for (const to of aig.statesUnder(formula, MAX_SEARCHED_GATES))
      edges.push({ from, to, label: '', dashed: true, spans: afa.spans?.[from] });
  };

  const initialCases = minimalModels(aig, afa.initial, MAX_DRAWN_MOVES, run);
  for (const states of initialCases ?? []) nodes[endOf(states)].initial = true;
  if (!initialCases) sketch(addNode({ label: 'I', shape: 'box', initial: true }), afa.initial);
  const moves = new Moves(aig, symbolicSets(afa, run), MAX_DRAWN_MOVES, run);
  for (const [from, formula] of delta.entries()) {
    const drawn = names.length <= MAX_STATES_WITH_MOVES ? moves.of(formula) : undefined;
    for (const { letters, states } of drawn ?? [])
      edges.push({
        from,
        to: endOf(states, from),
        label: lettersText(afa, letters),
        spans: afa.spans?.[from],
      });
    if (!drawn) sketch(from, formula);
  }
  return { nodes, edges };
}

/** I, F and each state's formula. The row of state q has the id q. */
export function formulaTable(afa: Afa, title = 'Formulas'): TableView {
  const shown = afa.delta.slice(0, MAX_TABLE_ROWS);
  const rows: Row[] = [
    { id: 'initial', cells: ['I', formulaText(afa, afa.initial)] },
    { id: 'final', cells: ['F', formulaText(afa, afa.final)] },
    ...shown.map((formula, id) => ({
      id,
      cells: [afa.names[id], formulaText(afa, formula)],
      spans: afa.spans?.[id],
    })),
  ];
  const clipped =
    shown.length < afa.delta.length
      ? `the first ${MAX_TABLE_ROWS} of ${formatCount(afa.delta.length)} states`
      : undefined;
  return { kind: 'table', title, columns: ['Of', 'Formula'], rows, clipped };
}

/** The panel in which every algorithm of this family shows its input. */
export const automatonPanel = new GraphPanel('automaton');

export function showAutomaton(afa: Afa, run: Run, title = 'Automaton'): Change {
  return automatonPanel.open(title, afaGraph(afa, run));
}

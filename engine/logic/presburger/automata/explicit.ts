// The textbook constructions, which visit every column (Hečko's thesis, Algorithms 1, 2 and 7).
// A column is a number, whose highest bit is the first track.

import { type Diagram, Diagrams, leaf } from '../../../algebra/bdd/diagrams';
import { sortedSet } from '../../../core/collections';
import { limitError } from '../../../core/errors';
import { range } from '../../../core/int-list';
import { setText } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { type CodeLine, pseudocode } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import { Construction, type Operand, pairText } from '../../automata/construction-steps';
import { type Dfa, type Placed, successor, type TrackNames } from '../../automata/dfa';
import { dfaPicture, stateNode, titleWithTracks } from '../../automata/picture';
import { ERASED } from '../../automata/project';
import { ACCEPT, type Connective, TRUTH_NAMES, type Truth, truthOf } from '../../automata/truth';
import { acceptingStates, walkBackwards } from './closure';
import { closureOpened, columnPadCode, columnPadded, padFinished } from './closure-steps';
import { dfaOfMoves } from './moves';

const MAX_EXPLICIT_TRACKS = 12;

const productCode = pseudocode('Product, by columns', {
  start: 'number the pair of initial states',
  loop: 'for each numbered pair (p, q) and column σ:',
  move: '  go to (δ(p,σ), δ(q,σ)); number it if it is new',
});

const subsetCode = pseudocode('Projection, by columns', {
  start: 'erase the track, and number {q0}',
  loop: 'for each numbered set S and column σ:',
  move: '  go to all δ(q,σ), q ∈ S, with either erased bit',
});

export function columnCount(trackCount: number): number {
  if (trackCount > MAX_EXPLICIT_TRACKS)
    throw limitError(
      `An automaton has ${trackCount} tracks, and \`explicit\` lists the columns of at most ${MAX_EXPLICIT_TRACKS}. Use \`mtbdd\`.`,
    );
  return 1 << trackCount;
}

export function bitOf(column: number, track: number, trackCount: number): number {
  return (column >> (trackCount - 1 - track)) & 1;
}

/** With no track there is one column, the empty one. */
export function columnText(column: number, trackCount: number): string {
  return trackCount === 0 ? 'Σ' : column.toString(2).padStart(trackCount, '0');
}

/** Stores one target a column in the form that minimization and the pictures take. */
function diagramOfRow(row: readonly number[], store: Diagrams, track = 0): Diagram {
  if (row.length === 1) return leaf(row[0]);
  const half = row.length / 2;
  return store.node(
    track,
    diagramOfRow(row.slice(0, half), store, track + 1),
    diagramOfRow(row.slice(half), store, track + 1),
  );
}

/** An automaton whose states are lists of the operands' states. */
interface Exploration {
  title: string;
  heading: string;
  code: Record<'start' | 'move', CodeLine>;
  names: TrackNames;
  start: number[];
  next(members: Int32Array, column: number): number[];
  value(members: Int32Array): Truth;
  text(members: Int32Array): string;
  byOperand(members: Int32Array): number[][];
  operands(): Operand[];
  opening: string;
}

function explore(exploration: Exploration, run: Run): Dfa {
  const { names, code } = exploration;
  const columns = range(columnCount(names.length));
  const states = new SequenceTable();
  states.intern(exploration.start);
  const valueOf = (state: number): Truth => exploration.value(states.get(state));
  const construction = new Construction({
    heading: exploration.heading,
    node: (state) => stateNode(state, valueOf(state)),
    text: (state) => exploration.text(states.get(state)),
    members: (state) => exploration.byOperand(states.get(state)),
    remark: (state) => TRUTH_NAMES[valueOf(state)],
  });
  run.trace?.step({
    line: code.start,
    text: `${exploration.opening} It starts in ${construction.name(0)}.`,
    changes: construction.open(exploration.operands(), titleWithTracks(exploration.title, names), 'Accepts'),
  });

  const store = new Diagrams(run);
  const roots: Diagram[] = [];
  for (let state = 0; state < states.size; state++) {
    run.grow('states', states.size);
    const row = columns.map((column) => states.intern(exploration.next(states.get(state), column)));
    run.tick(columns.length);
    roots.push(diagramOfRow(row, store));
    if (!run.trace) continue;
    const edges = [...new Set(row)].map((to) => {
      const labels = columns
        .filter((column) => row[column] === to)
        .map((column) => columnText(column, names.length));
      return { from: state, to, label: labels.join(', ') };
    });
    run.trace.step({
      line: code.move,
      text: `${construction.name(state)} goes on ${construction.edgesText(edges, states.size)}.`,
      changes: construction.expand(state, edges, states.size),
    });
  }
  return { store, roots: Int32Array.from(roots), values: Uint8Array.from(range(states.size), valueOf) };
}

function operandOf(title: string, dfa: Dfa, names: TrackNames): Operand {
  return { title: titleWithTracks(title, names), picture: dfaPicture(dfa, names) };
}

export function explicitProduct(
  left: Placed,
  right: Placed,
  connective: Connective,
  run: Run,
  names: TrackNames,
): Dfa {
  const sides = [left, right];
  return explore(
    {
      title: 'Product',
      heading: 'Pair',
      code: productCode,
      names,
      start: [0, 0],
      next: (pair, column) =>
        sides.map(({ automaton, tracks }, side) =>
          successor(automaton, pair[side], (track) => bitOf(column, tracks[track], names.length)),
        ),
      value: ([first, second]) =>
        connective.table[3 * left.automaton.values[first] + right.automaton.values[second]],
      text: ([first, second]) => pairText(first, second),
      byOperand: ([first, second]) => [[first], [second]],
      operands: () =>
        sides.map(({ automaton, tracks }, side) =>
          operandOf(
            side === 0 ? 'Left' : 'Right',
            automaton,
            tracks.map((track) => names[track]),
          ),
        ),
      opening: `The product for \`${connective.symbol}\` runs both automata at once, each on its own tracks.`,
    },
    run,
  );
}

/** Erases one track, and determinizes. */
export function explicitProject(dfa: Dfa, newTracks: readonly number[], run: Run, names: TrackNames): Dfa {
  const erased = newTracks.indexOf(ERASED);
  const kept = names.filter((_, track) => track !== erased);
  return explore(
    {
      title: 'Projection',
      heading: 'Subset',
      code: subsetCode,
      names: kept,
      start: [0],
      next(members, column) {
        run.tick(members.length);
        const targets = [0, 1].flatMap((bit) =>
          Array.from(members, (member) =>
            successor(dfa, member, (track) =>
              track === erased ? bit : bitOf(column, newTracks[track], kept.length),
            ),
          ),
        );
        return sortedSet(targets);
      },
      value: (members) => truthOf(members.some((member) => dfa.values[member] === ACCEPT)),
      text: (members) => setText(members, defaultName),
      byOperand: (members) => [[...members]],
      operands: () => [operandOf('Operand', dfa, names)],
      opening: `Without the track of \`${names[erased]}\`, edges that differed only there have the same column, so the result follows sets of states.`,
    },
    run,
  );
}

export function explicitPadClosure(dfa: Dfa, names: TrackNames, run: Run): Dfa {
  run.trace?.step(closureOpened(columnPadCode.start, dfa, names, 'integers'));
  const states = range(dfa.values.length);
  const rows = states.map((): number[] => []);
  for (const column of range(columnCount(names.length))) {
    const targets = states.map((state) =>
      successor(dfa, state, (track) => bitOf(column, track, names.length)),
    );
    const accepting = acceptingStates(dfa);
    const leadToAcceptance = walkBackwards(states.length, (state) => targets[state], accepting, run);
    const good = new Set([...accepting, ...leadToAcceptance]);
    for (const state of states) rows[state].push(2 * targets[state] + Number(good.has(targets[state])));
    if (!run.trace) continue;
    const repeaters = states.filter((state) => good.has(targets[state]));
    const added = repeaters.filter((state) => dfa.values[targets[state]] !== ACCEPT);
    run.trace.step(columnPadded(columnText(column, names.length), repeaters, added));
  }
  const store = new Diagrams(run);
  const closed = dfaOfMoves(
    store,
    rows.map((row) => diagramOfRow(row, store)),
    0,
    run,
  );
  run.trace?.step(padFinished(columnPadCode.merge, closed, names));
  return closed;
}

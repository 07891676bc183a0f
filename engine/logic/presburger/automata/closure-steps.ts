import { unaryApply } from '../../../algebra/bdd/apply';
import type { Bdds } from '../../../algebra/bdd/boolean';
import { type Diagram, FALSE } from '../../../algebra/bdd/diagrams';
import { listText, plural } from '../../../core/prose';
import { GraphPanel } from '../../../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import type { Dfa, TrackNames } from '../../automata/dfa';
import { dfaPicture, lettersText, titleWithTracks } from '../../automata/picture';
import { ACCEPT } from '../../automata/truth';
import type { Domain } from '../formula';

export const zeroCode = pseudocode('Zero closure', {
  start: 'start from the accepting states',
  raise: 'walk zero columns backwards: those accept too',
  end: 'stop when no state is added',
});

export const padCode = pseudocode('Pad closure, on diagrams', {
  start: 'last(q) ← ∅ and queue q, for each state q',
  loop: 'while some q is queued:',
  grow: '  last(q) ← σ with δ(q,σ) ∈ F or σ ∈ last(δ(q,σ))',
  queue: '  if that grew, queue the predecessors of q',
  merge: 'lead last(q) to accepting copies of the targets',
});

export const columnPadCode = pseudocode('Pad closure, by columns', {
  start: 'add an accepting state ✓',
  loop: 'for each column ζ:',
  walk: '  S ← the states that accept some ζζ…ζ',
  add: '  add q —ζ→ ✓ where q ∈ S does not accept ζ',
  merge: 'determinize: ✓ makes the other target accept',
});

const END = 'end';
const graph = new GraphPanel('closure');

export function closureOpened(line: CodeLine, dfa: Dfa, names: TrackNames, domain: Domain): Step {
  const padding = domain === 'naturals' ? 'zero columns' : 'copies of its sign column';
  return {
    line,
    text: `The erased number may need more bits than the others. So a word must also be accepted if it is accepted with ${padding} added.`,
    changes: [
      graph.open(titleWithTracks('Projection', names), dfaPicture(dfa, names)),
      domain === 'integers' && graph.addNode({ id: END, label: '✓', accepting: true }),
    ],
  };
}

export function zeroGrew(state: number, target: number): Step {
  return {
    line: zeroCode.raise,
    text: `The zero column leads from ${defaultName(state)} to ${defaultName(target)}, which accepts, so ${defaultName(state)} accepts too.`,
    changes: [
      graph.update(state, { accepting: true, tone: 'new' }),
      graph.focus([state]),
      graph.focusEdges([[state, target]]),
    ],
  };
}

export function zeroFinished(count: number): Step {
  return {
    line: zeroCode.end,
    text:
      count === 0
        ? 'Zero columns lead from no rejecting state to an accepting one, so the closure changes nothing.'
        : `No other state reaches an accepting one by zero columns. The closure made ${plural(count, 'state')} accept.`,
  };
}

/** Nothing, where the state accepted all these columns before the closure. */
export function padGrew(
  dfa: Dfa,
  names: TrackNames,
  bdds: Bdds,
  state: number,
  columns: Diagram,
): Step | undefined {
  const direct = unaryApply(dfa.store, bdds, (target) => Number(dfa.values[target] === ACCEPT))(
    dfa.roots[state],
  );
  const added = bdds.minus(columns, direct);
  if (added === FALSE) return undefined;
  const label = lettersText(bdds, added, names);
  return {
    line: padCode.grow,
    text: `From ${defaultName(state)}, \`${label}\` is accepted when it is repeated, but not alone. Both mean the same numbers, so it gets an edge to ✓.`,
    changes: [
      graph.addEdge(state, END, label, { dashed: true }),
      graph.focus([state]),
      graph.focusEdges([[state, END]], 'new'),
    ],
  };
}

export function columnPadded(label: string, repeaters: number[], added: number[]): Step {
  const who = repeaters.length === 0 ? 'no state' : listText(repeaters, defaultName);
  const edges =
    added.length === 0 ? 'no edge is missing' : `an edge to ✓ is added at ${listText(added, defaultName)}`;
  return {
    line: added.length === 0 ? columnPadCode.walk : columnPadCode.add,
    text: `A repetition of \`${label}\` is accepted from ${who}; ${edges}.`,
    changes: [
      ...added.map((state) => graph.addEdge(state, END, label, { dashed: true })),
      graph.focus(repeaters),
      graph.focusEdges(
        added.map((state) => [state, END]),
        'new',
      ),
    ],
  };
}

export function padFinished(line: CodeLine, closed: Dfa, names: TrackNames): Step {
  return {
    line,
    text: `A column with an edge to ✓ now leads to an accepting copy of its target, which keeps the automaton deterministic: ${plural(closed.values.length, 'state')}.`,
    changes: [graph.open(titleWithTracks('Closed under padding', names), dfaPicture(closed, names))],
  };
}

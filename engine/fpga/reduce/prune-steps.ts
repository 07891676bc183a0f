import { range } from '../../core/int-list';
import { formatCount, listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, type IdPair, TablePanel } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import { pseudocode } from '../../core/trace/step';
import type { Nfa, State } from '../../word/nfa';
import { byteSets } from '../bytes';
import { heatMap, type Labelling } from '../label';
import { sourceWith } from '../pictures';

const CUTTING = {
  cut: 'keep the first m = ⌈ratio·|Q|⌉',
  border: 'a kept state with an edge to the rest accepts',
  remove: 'remove the rest',
  clean: 'clean up: trim and reduce exactly',
};

export const pruneCode = pseudocode('Prune', {
  label: 'ℓ ← label the states on the training traffic',
  rank: 'rank the states: high ℓ, low depth, low number',
  ...CUTTING,
});

export const depthCode = pseudocode('Prune by depth', {
  rank: 'rank the states: low depth, low number',
  ...CUTTING,
});

const automaton = new GraphPanel('automaton');
const table = new TablePanel('ranking');

export class PruneSteps {
  private readonly code: typeof depthCode;

  constructor(
    private readonly nfa: Nfa,
    private readonly labelling: Labelling | undefined,
    private readonly depth: Int32Array,
    private readonly run: Run,
  ) {
    this.code = labelling ? pruneCode : depthCode;
  }

  ranked(ranking: readonly State[], size: number): void {
    const { nfa, labelling } = this;
    const picture = labelling
      ? heatMap(nfa, labelling)
      : sourceWith(nfa, (state) => ({ caption: `depth ${this.depthText(state)}` }));
    const rows = ranking.map((state, index) => ({
      id: state,
      cells: [
        String(index + 1),
        nfa.name(state),
        ...(labelling ? [formatCount(labelling.labels[state])] : []),
        this.depthText(state),
      ],
    }));
    const order = labelling
      ? 'falling ℓ, and nearer states first where ℓ is equal'
      : 'distance from the start';
    this.run.trace?.step({
      line: this.code.rank,
      text: `By ${order}, the ranking is ${listText(ranking, nfa.name)}. There is room for ${plural(size, 'state')}.`,
      changes: [
        automaton.open('NFA', graphOf(picture)),
        table.open('Ranking', ['Rank', 'State', ...(labelling ? ['ℓ'] : []), 'Depth'], { rows }),
        table.focus(ranking.slice(0, size), 'good'),
      ],
    });
  }

  cut(ranking: readonly State[], kept: Uint8Array): void {
    const removed = ranking.filter((state) => !kept[state]);
    const first = removed.slice(0, 1);
    const measure = (state: State): string =>
      this.labelling ? `ℓ = ${formatCount(this.labelling.labels[state])}` : `depth ${this.depthText(state)}`;
    this.run.trace?.step({
      line: this.code.cut,
      text:
        removed.length > 0
          ? `The cut falls before ${this.nfa.name(first[0])}, at ${measure(first[0])}, and takes ${listText(removed, this.nfa.name)}.`
          : 'There is room for every state, so none is cut.',
      question: { prompt: 'Which states fall below the cut?', view: automaton.view, nodes: removed },
      changes: [
        automaton.mark(removed, 'faded'),
        automaton.focus(removed, 'bad'),
        table.mark(removed, 'faded'),
        table.focus(first, 'bad'),
      ],
    });
  }

  bordered(state: State, lost: Int32Array, refuge: State | undefined): void {
    const { name, accepting, edgeStart, target, label, alphabet } = this.nfa;
    const edges = Array.from(lost, (to): IdPair => [state, to]);
    const cost = this.labelling
      ? `, which passes the ${plural(this.labelling.labels[state], 'payload')} that reach it`
      : '';
    const accepts = accepting[state] ? 'it accepts already' : `it must accept${cost}`;
    const outcome = refuge === undefined ? accepts : `that now leads to the accepting ${name(refuge)}`;
    const lostEdges = range(edgeStart[state + 1] - edgeStart[state])
      .map((offset) => edgeStart[state] + offset)
      .filter((edge) => lost.includes(target[edge]));
    this.run.trace?.step({
      line: this.code.border,
      text: `${name(state)} is on the border: it loses its way to ${listText(lost, name)}, so ${outcome}.`,
      changes: [
        ...(refuge === undefined
          ? [automaton.update(state, { accepting: true })]
          : lostEdges.map((edge) =>
              automaton.addEdge(state, refuge, byteSets.describe(alphabet.guards[label[edge]])),
            )),
        automaton.focus([state], 'new'),
        automaton.focusEdges(edges, 'bad'),
        table.mark([state], 'pending'),
        table.focus([state]),
      ],
    });
  }

  removed(kept: Uint8Array, border: readonly State[]): void {
    const { labelling, nfa } = this;
    const removed = range(nfa.stateCount).filter((state) => !kept[state]);
    const bound =
      labelling && border.length > 0
        ? ` The labels on the border add up to ${formatCount(errorBound(border, labelling))}, so at most that many training payloads pass wrongly.`
        : '';
    this.run.trace?.step({
      line: this.code.remove,
      text: `${formatCount(nfa.stateCount - removed.length)} of ${plural(nfa.stateCount, 'state')} ${nfa.stateCount - removed.length === 1 ? 'remains' : 'remain'}, and no match is lost.${bound}`,
      changes: [automaton.remove(removed), automaton.focus(border)],
    });
  }

  private depthText(state: State): string {
    return this.depth[state] < this.nfa.stateCount ? String(this.depth[state]) : '∞';
  }
}

/** Only a payload that reaches the border can be accepted wrongly. This holds for the training sample alone. */
export function errorBound(border: readonly State[], { labels }: Labelling): number {
  return border.reduce((sum, state) => sum + labels[state], 0);
}

import type { GraphEdge, GraphNode } from '../../../core/trace/views';
import type { TrackNames } from '../../automata/dfa';
import { clippedPicture, type Picture, stateNode } from '../../automata/picture';
import { BOTTOM, REJECT, type Truth } from '../../automata/truth';
import type { Indexed, IndexedNfa } from './indexed';

/** `indices` puts states in columns by index; `skips` labels each edge `bit/length` instead (section 3.2 of the paper). */
export type BitwiseView = 'indices' | 'skips';

const COLUMN_WIDTH = 140;
/** Room for a caption and, below it, the loop of the next state. */
const ROW_HEIGHT = 140;
/** Each column stands lower than the one before, so that an edge that skips a column misses its states. */
const COLUMN_DROP = 70;

export class Drawing {
  constructor(
    readonly names: TrackNames,
    readonly view: BitwiseView,
  ) {}

  trackName(index: number): string {
    return this.names[index] ?? 'no track';
  }

  node(state: number, index: ArrayLike<number>, value: Truth): GraphNode {
    const node = stateNode(state, index[state] === 0 ? value : REJECT);
    // With one track, all states would stand in one column.
    if (this.view === 'skips' || this.names.length <= 1) return node;
    let row = 0;
    for (let other = 0; other < state; other++) if (index[other] === index[state]) row++;
    const isBottom = index[state] === 0 && value === BOTTOM;
    return {
      ...node,
      caption: `${isBottom ? '⊥ ' : ''}${this.names[index[state]] ?? ''}`,
      position: { x: index[state] * COLUMN_WIDTH, y: row * ROW_HEIGHT + (index[state] % 2) * COLUMN_DROP },
    };
  }

  /** `targets` has those of bit 0 and those of bit 1. */
  edges(from: number, index: ArrayLike<number>, targets: readonly (readonly number[])[]): GraphEdge[] {
    return [...new Set(targets.flat())].map((to) => {
      const bits = [0, 1].filter((bit) => targets[bit].includes(to));
      const length = (index[to] || Math.max(1, this.names.length)) - index[from];
      const label = bits.map((bit) => (this.view === 'skips' ? `${bit}/${length}` : bit)).join(', ');
      return { from, to, label };
    });
  }

  picture(automaton: Indexed | IndexedNfa): Picture {
    const { index, values } = automaton;
    const isNfa = 'targets' in automaton;
    const targetsOf = (at: number): readonly number[] =>
      isNfa ? automaton.targets[at] : [automaton.next[at]];
    return clippedPicture(
      values.length,
      (state) => ({
        ...this.node(state, index, values[state]),
        initial: isNfa ? automaton.initial.includes(state) : state === 0,
      }),
      (state) => this.edges(state, index, [targetsOf(2 * state), targetsOf(2 * state + 1)]),
    );
  }
}

import type { Run } from '../core/run';
import type { Span } from '../core/scanner';
import type { Alphabet } from '../omega/alphabet';
import { type Buchi, type Edge, joinParallelEdges, materialize } from '../omega/buchi';

export interface DraftState {
  readonly id: number;
  name: string;
  span: Span;
  edges: Edge[];
  isAccepting: boolean;
}

/** A Büchi automaton while a file is read: states are known by their keys, and edges come in any order. */
export class BuchiDraft {
  readonly states: DraftState[] = [];
  readonly initial = new Set<number>();
  private readonly byKey = new Map<string, DraftState>();

  constructor(private readonly run: Run) {}

  find(key: string): DraftState | undefined {
    return this.byKey.get(key);
  }

  /** The state with this key, which is made at its first mention. */
  state(key: string, span: Span): DraftState {
    let state = this.byKey.get(key);
    if (!state) {
      state = { id: this.states.length, name: key, span, edges: [], isAccepting: false };
      this.byKey.set(key, state);
      this.run.grow('states', this.states.push(state));
    }
    return state;
  }

  withAcceptingStates(alphabet: Alphabet): Buchi {
    for (const { edges, isAccepting } of this.states)
      for (const edge of edges) edge.marks = Number(isAccepting);
    const accepting = Uint8Array.from(this.states, (state) => Number(state.isAccepting));
    return { ...this.withMarks(alphabet, 1), accepting };
  }

  withMarks(alphabet: Alphabet, markCount: number): Buchi {
    const { states } = this;
    const [names, spans] = [states.map((state) => state.name), states.map((state) => state.span)];
    const buchi = materialize(
      {
        alphabet,
        markCount,
        initial: [...this.initial],
        size: () => states.length,
        name: (state) => names[state],
        expand(state, emit) {
          for (const { label, target, marks } of joinParallelEdges(alphabet, states[state].edges))
            emit(label, target, marks);
        },
      },
      this.run,
    );
    return { ...buchi, span: (state) => spans[state] };
  }
}

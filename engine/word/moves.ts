import { type Algebra, type Guard, NO_LETTER } from '../algebra/algebra';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import { Labels, type Nfa, NfaBuilder, type State } from './nfa';

/**
 * The edges of an automaton without ε-moves, with guards instead of labels: what the symbolic algorithms walk.
 * State q has the moves `[edgeStart[q], edgeStart[q + 1])`.
 */
export interface Moves {
  readonly stateCount: number;
  readonly edgeStart: Int32Array;
  readonly guard: Int32Array;
  readonly target: Int32Array;
}

/** One move for each edge. */
export function plainMoves({ alphabet, stateCount, edgeStart, label, target }: Nfa): Moves {
  return { stateCount, edgeStart, target, guard: label.map((index) => alphabet.guards[index]) };
}

/** The normalized form: at most one move between two states. */
export function normalizedMoves(nfa: Nfa, run: Run): Moves {
  const { algebra, guards } = nfa.alphabet;
  const edgeStart = new Int32Array(nfa.stateCount + 1);
  const guard = new IntList(nfa.target.length);
  const target = new IntList(nfa.target.length);
  const latestMoveTo = new Int32Array(nfa.stateCount).fill(-1);
  for (let source = 0; source < nfa.stateCount; source++) {
    for (let edge = nfa.edgeStart[source]; edge < nfa.edgeStart[source + 1]; edge++) {
      run.tick();
      const move = latestMoveTo[nfa.target[edge]];
      if (move >= edgeStart[source]) {
        guard.data[move] = algebra.or(guard.data[move], guards[nfa.label[edge]]);
        continue;
      }
      latestMoveTo[nfa.target[edge]] = target.length;
      guard.push(guards[nfa.label[edge]]);
      target.push(nfa.target[edge]);
    }
    edgeStart[source + 1] = target.length;
  }
  return { stateCount: nfa.stateCount, edgeStart, guard: guard.view(), target: target.view() };
}

/** For each state, the letters on which it has a move. */
export function outgoingLetters(moves: Moves, algebra: Algebra, run: Run): Int32Array {
  const letters = new Int32Array(moves.stateCount);
  for (let state = 0; state < moves.stateCount; state++) {
    for (let move = moves.edgeStart[state]; move < moves.edgeStart[state + 1]; move++) {
      run.tick();
      letters[state] = algebra.or(letters[state], moves.guard[move]);
    }
  }
  return letters;
}

/** Builds an automaton from guards that its origin may not have as labels. Edges that read nothing are left out. */
export class GuardedBuilder {
  readonly states = new NfaBuilder();
  private readonly labels: Labels;

  constructor(private readonly origin: Nfa) {
    this.labels = new Labels(origin.alphabet.algebra);
  }

  addMove(source: State, guard: Guard, target: State): void {
    if (guard !== NO_LETTER) this.states.addEdge(source, this.labels.of(guard), target);
  }

  build(name?: (state: State) => string): Nfa {
    return this.states.build(this.labels.alphabet(this.origin.alphabet.letters), name);
  }
}

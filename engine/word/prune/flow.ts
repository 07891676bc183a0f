import { range } from '../../core/int-list';
import type { Equation } from '../../solvers/simplex';
import { labelText, type Nfa, type State } from '../nfa';

/** How often a run takes an edge; or, with no edge, whether it ends in the state. */
export interface FlowVariable {
  side: number;
  state: State;
  edge?: number;
}

/**
 * What every pair of accepting runs on one word satisfies, for two automata over disjoint labels with no ε-moves:
 * out(q) + end(q) − in(q) = [q is the start] for each state, and each letter is read equally often by both.
 * Summed over the states, the first gives Σ end = 1. Nothing demands that the edges taken are connected.
 */
export class FlowEquations {
  readonly variables: FlowVariable[] = [];
  /** The first automaton's states, then the second's, then the letters. */
  readonly equations: Map<number, number>[];

  constructor(readonly automata: readonly [Nfa, Nfa]) {
    const letterCount = automata[0].alphabet.guards.length;
    this.equations = range(this.equationOf(2, letterCount)).map(() => new Map());
    for (const [side, { stateCount, accepting, edgeStart, label, target }] of automata.entries()) {
      for (let state = 0; state < stateCount; state++) {
        if (accepting[state]) this.add({ side, state }, [[this.equationOf(side, state), 1]]);
        for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
          this.add({ side, state, edge }, [
            [this.equationOf(side, state), 1],
            [this.equationOf(side, target[edge]), -1],
            [this.equationOf(2, label[edge]), side === 0 ? 1 : -1],
          ]);
        }
      }
    }
  }

  /** The only part that differs from pair to pair. */
  rightSides(leftState: State, rightState: State): Equation {
    return new Map([
      [this.equationOf(0, leftState), 1],
      [this.equationOf(1, rightState), 1],
    ]);
  }

  /** The state or letter that an equation is about. */
  subject(equation: number): string {
    const [left, right] = this.automata;
    if (equation < left.stateCount) return left.name(equation);
    if (equation < this.equationOf(2, 0)) return right.name(equation - left.stateCount);
    return `#${labelText(left.alphabet, equation - this.equationOf(2, 0))}`;
  }

  /** Part 0 and 1 are the automata's states, and part 2 the letters. */
  private equationOf(part: number, index: number): number {
    const [left, right] = this.automata;
    return index + (part > 0 ? left.stateCount : 0) + (part > 1 ? right.stateCount : 0);
  }

  private add(variable: FlowVariable, terms: [equation: number, coefficient: number][]): void {
    const index = this.variables.push(variable) - 1;
    for (const [equation, coefficient] of terms) {
      this.equations[equation].set(index, (this.equations[equation].get(index) ?? 0) + coefficient);
    }
  }
}

import { IntList } from '../../core/int-list';
import type { Emit, LazyBuchi } from '../buchi';
import type { LassoRun } from '../lasso';
import { allMarks, type Marks, withoutMarks } from '../marks';

export const UNSEEN = -1;
export const DEAD = -2;

/**
 * The states that a depth-first search has entered and whose components are still open, with their edges.
 * They form a stack, so a state's position in it serves as its depth-first number.
 */
export class LiveGraph {
  readonly states = new IntList();
  /** The state at position i has the edges `[edgeStart[i], edgeStart[i + 1])`. */
  readonly edgeStart = new IntList();
  readonly label = new IntList();
  readonly target = new IntList();
  readonly marks: Marks[] = [];
  private readonly positions = new IntList();

  constructor(private readonly automaton: LazyBuchi) {
    this.edgeStart.push(0);
  }

  /** A position, UNSEEN or DEAD. */
  positionOf(state: number): number {
    return state < this.positions.length ? this.positions.data[state] : UNSEEN;
  }

  push(state: number): number {
    const position = this.states.length;
    this.place(state, position);
    this.states.push(state);
    this.automaton.expand(state, this.addEdge);
    this.edgeStart.push(this.target.length);
    return position;
  }

  bury(state: number): void {
    this.place(state, DEAD);
  }

  /** Declares the states from `position` on dead. */
  closeFrom(position: number): void {
    while (this.states.length > position) this.bury(this.states.pop());
    this.edgeStart.length = position + 1;
    this.label.length = this.target.length = this.edgeStart.data[position];
  }

  /** A run into the component that begins at position `root`, and around it through every mark. */
  lassoThrough(root: number): LassoRun {
    const endOf = (edge: number): number => this.positionOf(this.target.data[edge]);
    const edges = root === 0 ? [] : this.shortestPath(0, 0, (edge) => endOf(edge) >= root);
    const loopStart = edges.length;
    const here = (): number => (edges.length > 0 ? endOf(edges[edges.length - 1]) : 0);
    const entry = here();
    let missing = allMarks(this.automaton.markCount);
    while (missing !== 0) {
      const path = this.shortestPath(
        here(),
        root,
        (edge) => withoutMarks(missing, this.marks[edge]) !== missing,
      );
      for (const edge of path) {
        edges.push(edge);
        missing = withoutMarks(missing, this.marks[edge]);
      }
    }
    if (here() !== entry || edges.length === loopStart)
      for (const edge of this.shortestPath(here(), root, (last) => endOf(last) === entry)) edges.push(edge);
    return this.runAlong(edges, loopStart);
  }

  /** The edges must start at the bottom of the stack. */
  runAlong(edges: readonly number[], loopStart: number): LassoRun {
    return {
      states: edges.map((_, index) =>
        index === 0 ? this.states.data[0] : this.target.data[edges[index - 1]],
      ),
      labels: edges.map((edge) => this.label.data[edge]),
      loopStart,
    };
  }

  private readonly addEdge: Emit = (label, target, marks) => {
    this.marks[this.target.length] = marks;
    this.label.push(label);
    this.target.push(target);
  };

  private place(state: number, position: number): void {
    while (this.positions.length <= state) this.positions.push(UNSEEN);
    this.positions.data[state] = position;
  }

  /** The edges of a shortest path that ends in a goal edge and keeps to the positions from `lowest` on. */
  private shortestPath(start: number, lowest: number, isGoal: (edge: number) => boolean): number[] {
    const cameFrom = new Int32Array(this.states.length).fill(-1);
    const cameBy = new Int32Array(this.states.length);
    cameFrom[start] = start;
    const queue = [start];
    for (const position of queue) {
      for (let edge = this.edgeStart.data[position]; edge < this.edgeStart.data[position + 1]; edge++) {
        const next = this.positionOf(this.target.data[edge]);
        if (next < lowest) continue;
        if (isGoal(edge)) {
          const path = [edge];
          for (let at = position; at !== start; at = cameFrom[at]) path.push(cameBy[at]);
          return path.reverse();
        }
        if (cameFrom[next] >= 0) continue;
        cameFrom[next] = position;
        cameBy[next] = edge;
        queue.push(next);
      }
    }
    throw new Error('An accepting component lacks a path that its marks promise.');
  }
}

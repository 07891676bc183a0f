import type { Expression } from './expressions';

export const FINAL = 0;

/** A part of the expression, and the two states between which it is to be built. */
export interface Piece {
  from: number;
  to: number;
  expression: Expression;
}

/** Edges on tests play the part of ε-moves. They may form cycles, even in strict star form. */
export class Skeleton {
  readonly testEdges: Piece[][] = [];
  readonly actionEdges: Piece[][] = [];

  get stateCount(): number {
    return this.testEdges.length;
  }

  addState(): number {
    this.actionEdges.push([]);
    return this.testEdges.push([]) - 1;
  }
}

export function nameOf(state: number): string {
  return state === FINAL ? 'F' : `Q${state}`;
}

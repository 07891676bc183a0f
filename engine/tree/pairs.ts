import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { type States, statesOf } from './automaton';

/** The states of a product, numbered as they are found. */
export class StatePairs extends PairTable {
  constructor(
    private readonly left: States,
    private readonly right: States,
    private readonly run: Run,
  ) {
    super();
  }

  readonly name = (pair: number): string =>
    `⟨${this.left.name(this.first(pair))},${this.right.name(this.second(pair))}⟩`;

  readonly isFinal = (pair: number): boolean =>
    this.left.final[this.first(pair)] === 1 && this.right.final[this.second(pair)] === 1;

  add(leftState: number, rightState: number): number {
    const before = this.size;
    const pair = this.intern(leftState, rightState);
    if (pair === before) this.run.grow('pairs of states', this.size);
    return pair;
  }

  addFinalPairs(): void {
    const finalsOf = ({ final }: States): number[] => [...final.keys()].filter((state) => final[state] === 1);
    const rightFinals = finalsOf(this.right);
    for (const leftState of finalsOf(this.left))
      for (const rightState of rightFinals) this.add(leftState, rightState);
  }

  states(): States {
    return statesOf(this.size, this.isFinal, this.name);
  }
}

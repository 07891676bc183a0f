import { type BinaryOperation, binaryApply } from '../../algebra/bdd/apply';
import { type Diagram, leaf } from '../../algebra/bdd/diagrams';
import { sortedSet } from '../../core/collections';
import { IntList } from '../../core/int-list';
import { SequenceTable } from '../../core/sequence-table';
import type { Expression, Expressions } from './expressions';

/** What a leaf of a transition diagram stands for: a set of states, or for Brzozowski one expression. 0 accepts nothing. */
export type Configuration = number;

/** The diagram of a state that has no move. */
export const STUCK: Diagram = leaf(0);

/** A way to unite configurations, and so diagrams of them. */
export abstract class Configurations {
  readonly uniteDiagrams: BinaryOperation;

  constructor(protected readonly expressions: Expressions) {
    const { bdds } = expressions;
    const unite = binaryApply(bdds, bdds, bdds, (left, right) => this.unite(left, right), {
      shortcut: (left, right) =>
        left === STUCK || left === right ? right : right === STUCK ? left : undefined,
    });
    this.uniteDiagrams = (left, right) => (left < right ? unite(left, right) : unite(right, left));
  }

  abstract of(states: readonly number[]): Configuration;
  abstract members(configuration: Configuration): Iterable<number>;
  abstract unite(left: Configuration, right: Configuration): Configuration;
}

export class StateSets extends Configurations {
  private readonly sets = new SequenceTable();
  private readonly merged = new IntList();

  constructor(expressions: Expressions) {
    super(expressions);
    this.sets.intern([]);
  }

  of(states: readonly number[]): Configuration {
    return this.sets.intern(sortedSet(states));
  }

  members(set: Configuration): Int32Array {
    return this.sets.get(set);
  }

  unite(left: Configuration, right: Configuration): Configuration {
    const { sets, merged } = this;
    const { data } = sets.arena;
    const [leftEnd, rightEnd] = [sets.end(left), sets.end(right)];
    merged.length = 0;
    for (
      let leftAt = sets.start(left), rightAt = sets.start(right);
      leftAt < leftEnd || rightAt < rightEnd;
    ) {
      const takesLeft = rightAt === rightEnd || (leftAt < leftEnd && data[leftAt] <= data[rightAt]);
      const state = takesLeft ? data[leftAt++] : data[rightAt];
      if (rightAt < rightEnd && data[rightAt] === state) rightAt++;
      merged.push(state);
    }
    this.expressions.run.grow('sets of states', sets.size, 4 * this.expressions.run.maxStates);
    return sets.intern(merged.data, 0, merged.length);
  }
}

/** An automaton on guarded strings, whose states are made on demand. */
export interface KatAutomaton {
  readonly expressions: Expressions;
  readonly configurations: Configurations;
  /** Where each of the given expressions starts. */
  readonly starts: readonly Configuration[];
  /** The atoms on which a guarded string may end in this state. */
  output: (state: number) => Diagram;
  /** For each atom, the configuration after the action. */
  derivative: (state: number, action: number) => Diagram;
  text: (state: number) => string;
}

export type Construction = (expressions: Expressions, roots: readonly Expression[]) => KatAutomaton;

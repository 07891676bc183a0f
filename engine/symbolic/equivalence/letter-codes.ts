import type { Literal } from '../../algebra/bdd/boolean';
import { type Diagram, type Diagrams, leaf } from '../../algebra/bdd/diagrams';
import { bitsToNumber } from '../../core/bits';
import { range } from '../../core/int-list';

/** Disjoint labels numbered in binary, highest bit first, so that any letters have diagrams. A spare code means the last label. */
export class LetterCodes {
  readonly variables: string[];

  constructor(private readonly count: number) {
    const bitCount = bitsToNumber(count);
    this.variables = range(bitCount).map((bit) => `m${bit + 1}`);
  }

  text(label: number): string {
    return label.toString(2).padStart(this.variables.length, '0');
  }

  /** The labels that have a code with these bits, ascending. */
  labelsWith(literals: readonly Literal[]): number[] {
    const { length } = this.variables;
    const codes = range(2 ** length).filter((code) =>
      literals.every(([variable, bit]) => ((code >> (length - 1 - variable)) & 1) === Number(bit)),
    );
    return [...new Set(codes.map((code) => Math.min(code, this.count - 1)))];
  }

  /** The least of those labels. */
  firstWith(literals: readonly Literal[]): number {
    const { length } = this.variables;
    const code = literals.reduce((all, [variable, bit]) => all | (Number(bit) << (length - 1 - variable)), 0);
    return Math.min(code, this.count - 1);
  }

  /** Leads from each of the ascending `labels` to `valueAt` its index, and from all others to `otherwise`. */
  diagram(
    store: Diagrams,
    labels: Int32Array,
    valueAt: (index: number) => number,
    otherwise: number,
  ): Diagram {
    const { count, variables } = this;
    let next = 0;
    const build = (variable: number, first: number): Diagram => {
      const width = 2 ** (variables.length - variable);
      if (first >= count - 1)
        return leaf(labels.at(-1) === count - 1 ? valueAt(labels.length - 1) : otherwise);
      if (next === labels.length || labels[next] >= first + width) return leaf(otherwise);
      if (width === 1) return leaf(valueAt(next++));
      return store.node(variable, build(variable + 1, first), build(variable + 1, first + width / 2));
    };
    return build(0, 0);
  }
}

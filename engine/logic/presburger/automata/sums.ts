import { Bdds } from '../../../algebra/bdd/boolean';
import { type Diagram, Diagrams, leaf } from '../../../algebra/bdd/diagrams';
import { guardsByLeaf } from '../../../algebra/bdd/inspect';
import type { Run } from '../../../core/run';
import { lettersText } from '../../automata/picture';
import type { Atom } from '../formula';
import { coefficientOf, type Variable } from '../linear';

const MAX_PARTIAL_SUMS = 1_000_000;

/** Columns in classes that no atom tells apart. Every state's diagram is this one with other leaves. */
export class ColumnClasses {
  readonly store: Diagrams;
  /** Its variable i is `variables[i]`, and its leaves are classes. */
  readonly root: Diagram;
  /** For each class, the sum a·σ of each atom. */
  readonly sums: bigint[][] = [];
  private readonly images: Int32Array;

  /** Memoised on the level and the partial sums, unless each column is to be a class of its own. */
  constructor(
    atoms: readonly Atom[],
    readonly variables: readonly Variable[],
    private readonly run: Run,
    keepsColumnsApart = false,
  ) {
    this.store = new Diagrams(run);
    const coefficients = variables.map((variable) =>
      atoms.map(({ terms }) => coefficientOf(terms, variable)),
    );
    const memo = new Map<string, Diagram>();
    const build = (level: number, sums: bigint[]): Diagram => {
      const key = `${level}:${sums.join()}`;
      let diagram = keepsColumnsApart ? undefined : memo.get(key);
      if (diagram !== undefined) return diagram;
      run.tick(atoms.length);
      run.grow('sums of coefficients', memo.size, MAX_PARTIAL_SUMS);
      if (level === variables.length) diagram = leaf(this.sums.push(sums) - 1);
      else {
        const raised = sums.map((sum, index) => sum + coefficients[level][index]);
        diagram = this.store.node(level, build(level + 1, sums), build(level + 1, raised));
      }
      memo.set(key, diagram);
      return diagram;
    };
    this.root = build(0, Array<bigint>(atoms.length).fill(0n));
    this.images = new Int32Array(this.store.size);
  }

  /** The diagram in `target` that has `values[c]` where this one has class c. */
  relabel(values: ArrayLike<number>, target: Diagrams): Diagram {
    const { images, root } = this;
    const { nodes, size } = this.store;
    this.run.tick(1 + (size >> 2));
    for (let node = 0; node < size; node++) {
      const low = nodes[3 * node + 1];
      const high = nodes[3 * node + 2];
      images[node] = target.node(
        nodes[3 * node],
        low < 0 ? leaf(values[~low]) : images[low],
        high < 0 ? leaf(values[~high]) : images[high],
      );
    }
    return root < 0 ? leaf(values[~root]) : images[root];
  }

  /** The columns of each class, as `01, 10`. */
  labels(): Map<number, string> {
    const bdds = new Bdds();
    const names = this.variables.map(({ name }) => name);
    const guards = guardsByLeaf(this.store, this.root, bdds);
    return new Map(Array.from(guards, ([index, guard]) => [index, lettersText(bdds, guard, names)]));
  }
}

import { groupByKey } from '../core/grouping';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import type { TreeAutomaton } from './automaton';
import { applied } from './picture';

export const HOLE = -1;

/**
 * The rules as a word automaton whose letters are one-level contexts, such as f(q1,□): an edge for each child of each
 * rule, from that child to the rule's target. Contexts with one symbol have consecutive numbers.
 */
export class Contexts {
  /** A context is its symbol, then its children with `HOLE` for one of them. */
  private readonly table = new SequenceTable();
  readonly source: Int32Array;
  readonly context: Int32Array;
  readonly rule: Int32Array;

  constructor(
    private readonly automaton: TreeAutomaton,
    run: Run,
  ) {
    const [source, context, rules] = [new IntList(), new IntList(), new IntList()];
    const key: number[] = [];
    for (const rule of groupByKey(automaton.symbol, automaton.alphabet.size).items) {
      const arity = automaton.arity(rule);
      run.tick(1 + arity);
      key[0] = automaton.symbol[rule];
      for (let position = 0; position < arity; position++)
        key[position + 1] = automaton.child(rule, position);
      for (let position = 0; position < arity; position++) {
        const child = key[position + 1];
        key[position + 1] = HOLE;
        source.push(child);
        context.push(this.table.intern(key, 0, arity + 1));
        rules.push(rule);
        key[position + 1] = child;
      }
    }
    this.source = source.view();
    this.context = context.view();
    this.rule = rules.view();
  }

  get count(): number {
    return this.table.size;
  }

  get edgeCount(): number {
    return this.source.length;
  }

  target(edge: number): number {
    return this.automaton.target[this.rule[edge]];
  }

  symbol(context: number): number {
    return this.table.arena.data[this.table.start(context)];
  }

  children(context: number): Int32Array {
    return this.table.get(context).subarray(1);
  }

  /** "f(q1,□)". */
  text(context: number): string {
    const { alphabet, name } = this.automaton;
    const children = Array.from(this.children(context), (child) => (child === HOLE ? '□' : name(child)));
    return applied(alphabet.symbols[this.symbol(context)].name, children);
  }
}

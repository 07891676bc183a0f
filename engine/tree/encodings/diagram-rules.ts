import { type BinaryOperation, binaryApply } from '../../algebra/bdd/apply';
import { type Diagram, Diagrams, FALSE } from '../../algebra/bdd/diagrams';
import { type DiagramNames, diagramGraph } from '../../algebra/bdd/picture';
import { setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { RuleList, type States, TreeAutomaton } from '../automaton';
import { tupleText } from '../picture';
import { SetTable } from '../set-table';
import type { SymbolCoding } from './coding';

/**
 * The rules of an automaton as shared MTBDDs over the bits of a symbol (section 3.2 of the VATA paper).
 * Bottom-up, each tuple is the *key* of a diagram with sets of states as leaves; top-down, each state is the key of a
 * diagram with sets of tuples as leaves. A leaf's value numbers its set in `sets`, so leaf 0 is the empty set.
 */
export class DiagramRules {
  readonly store: Diagrams;
  readonly roots = new Map<number, Diagram>();
  /** Apply with ∪ at the leaves. */
  readonly unite: BinaryOperation;
  readonly names: DiagramNames;

  constructor(
    readonly coding: SymbolCoding,
    readonly stateName: (state: number) => string,
    private readonly run: Run,
    readonly tuples = new SequenceTable(),
    readonly sets = new SetTable(),
  ) {
    const store = (this.store = new Diagrams(run));
    this.unite = binaryApply(store, store, store, (left, right) => sets.union(left, right), {
      shortcut: (left, right) =>
        left === FALSE || left === right ? right : right === FALSE ? left : undefined,
    });
    this.names = { variable: coding.variableName, leaf: (set) => this.leafText(set) };
  }

  root(key: number): Diagram {
    return this.roots.get(key) ?? FALSE;
  }

  /** Adds `members` to the leaf that `symbol` leads to in the key's diagram. */
  insert(key: number, symbol: number, members: Iterable<number>): void {
    const path = this.coding.path(this.store, symbol, this.sets.of(members));
    this.roots.set(key, this.unite(this.root(key), path));
  }

  decode(states: States): TreeAutomaton {
    const { coding, store, sets, tuples } = this;
    const rules = new RuleList(this.run, tuples);
    for (const [key, root] of this.roots) {
      coding.forEachSymbol(store, root, coding.isTopDown ? 0 : tuples.get(key).length, (symbol, set) => {
        for (const member of sets.members(set)) {
          if (coding.isTopDown) rules.addInterned(symbol, member, key);
          else rules.addInterned(symbol, key, member);
        }
      });
    }
    return new TreeAutomaton(coding.alphabet, states, rules.finish());
  }

  keyText(key: number): string {
    return this.coding.isTopDown ? this.stateName(key) : this.tupleText(key);
  }

  leafText(set: number): string {
    return setText(
      this.sets.members(set),
      this.coding.isTopDown ? (tuple) => this.tupleText(tuple) : this.stateName,
    );
  }

  graph(diagram: Diagram, label?: string): ReturnType<typeof diagramGraph> {
    return diagramGraph(this.store, [{ diagram, label }], this.names);
  }

  private tupleText(tuple: number): string {
    return tupleText(this.tuples.get(tuple), this.stateName);
  }
}

// Habermehl, Havlena, Hečko, Holík and Lengál, "Algebraic Reasoning Meets Automata in Solving Linear Integer Arithmetic".
import { Diagrams } from '../../../algebra/bdd/diagrams';
import { Buckets } from '../../../core/buckets';
import { IntList, sortRange } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import type { Dfa } from '../../automata/dfa';
import { truthOf } from '../../automata/truth';
import type { Domain, Existential } from '../formula';
import { DerivativeSteps } from './derivative-steps';
import { ACCEPTED, Disjuncts, FIRST_DISJUNCT } from './disjuncts';

/**
 * The automaton of ∃ȳ. (a conjunction of literals) in one go, with no padding. A state is a disjunction of rows. With
 * `simplifies`, each new row goes through the rewriting rules.
 */
export function derivativeAutomaton(
  formula: Existential,
  domain: Domain,
  simplifies: boolean,
  run: Run,
): Dfa {
  const rows = new Disjuncts(formula, domain, simplifies, run);
  const { classes } = rows;
  const derivatives = new Derivatives(rows, run);
  const states = new RowSets();
  const steps = run.trace && new DerivativeSteps(formula, rows);
  if (steps) rows.onSimplified = (simplified) => run.trace?.step(steps.simplified(simplified));

  states.addAll(rows.acceptsEmptyWord ? [ACCEPTED, FIRST_DISJUNCT] : [FIRST_DISJUNCT]);
  states.finish();
  if (steps) run.trace?.step(steps.started(states.accepts(0)));
  const store = new Diagrams(run);
  const roots = new IntList();
  const targets = new Int32Array(classes.sums.length);
  const members = new IntList();
  for (let state = 0; state < states.size; state++) {
    run.grow('disjunctions', states.size);
    states.list(state, members);
    for (let index = 0; index < targets.length; index++) {
      derivatives.collect(members, index, states);
      const pruned = rows.hasRivals ? states.prune(rows, run) : [];
      const target = states.finish();
      targets[index] = target;
      if (steps)
        run.trace?.step(
          steps.moved(state, index, target, states.accepts(target), states.list(target).view(), pruned),
        );
    }
    roots.push(classes.relabel(targets, store));
  }
  const values = Uint8Array.from({ length: states.size }, (_, state) => truthOf(states.accepts(state)));
  return { store, roots: roots.view(), values };
}

/** For each row and class of free columns, the rows that some bits of the bound variables lead to. */
class Derivatives {
  /** Lists of rows, each closed by -1. */
  private readonly lists = new IntList();
  /** At row × classes + class, where its list starts, or 0 if it is not made yet. */
  private readonly starts = new IntList();

  constructor(
    private readonly rows: Disjuncts,
    private readonly run: Run,
  ) {
    this.lists.push(-1);
  }

  collect(members: IntList, index: number, into: RowSets): void {
    const classCount = this.rows.classes.sums.length;
    this.starts.reserve(this.rows.count * classCount);
    this.run.tick(1 + (members.length >> 5));
    const starts = this.starts.data;
    for (let member = 0; member < members.length; member++) {
      const row = members.data[member];
      const start = (starts[row * classCount + index] ||= this.derive(row, index));
      const lists = this.lists.data;
      for (let at = start; lists[at] >= 0; at++) into.add(lists[at]);
    }
  }

  private derive(row: number, index: number): number {
    const found = this.rows.successors(row, index);
    const start = this.lists.length;
    for (const entry of [...found, -1]) this.lists.push(entry);
    return start;
  }
}

/** Numbers sets of rows. A set is stored as the non-zero words of its bit set, each after its place. One set is open at a time. */
class RowSets {
  private readonly table = new SequenceTable();
  private readonly words = new IntList();
  private readonly usedWords = new IntList();
  private readonly key = new IntList();
  private readonly families = new Buckets();

  get size(): number {
    return this.table.size;
  }

  add(row: number): void {
    const place = row >> 5;
    if (place >= this.words.data.length) this.words.reserve(place + 1);
    const words = this.words.data;
    if (words[place] === 0) this.usedWords.push(place);
    words[place] |= 1 << row;
  }

  addAll(rows: readonly number[]): void {
    for (const row of rows) this.add(row);
  }

  /** Removes from the open set, and returns, the rows that imply another. */
  prune(rows: Disjuncts, run: Run): number[] {
    const { families, usedWords } = this;
    const words = this.words.data;
    const members = new IntList();
    for (const place of usedWords.view()) pushRows(place, words[place], members);
    families.clear();
    for (const row of members.view()) families.add(rows.familyOf[row], row);
    const pruned: number[] = [];
    for (const family of families.keys.view()) {
      if (families.next(families.first(family)) < 0) continue;
      let weakest: number[] = [];
      for (const row of families.valuesOf(family)) {
        run.tick(1 + (weakest.length >> 3));
        if (weakest.some((other) => rows.implies(row, other))) pruned.push(row);
        else {
          const stronger = weakest.filter((other) => rows.implies(other, row));
          pruned.push(...stronger);
          weakest = [...weakest.filter((other) => !stronger.includes(other)), row];
        }
      }
    }
    for (const row of pruned) words[row >> 5] &= ~(1 << row);
    return pruned;
  }

  /** Closes the open set, and gives its number. */
  finish(): number {
    const { key, usedWords } = this;
    const words = this.words.data;
    sortRange(usedWords.data, 0, usedWords.length);
    key.length = 0;
    for (let at = 0; at < usedWords.length; at++) {
      const place = usedWords.data[at];
      if (words[place] === 0) continue;
      key.push(place);
      key.push(words[place]);
      words[place] = 0;
    }
    usedWords.length = 0;
    return this.table.intern(key.data, 0, key.length);
  }

  accepts(set: number): boolean {
    const key = this.table.get(set);
    return key.length > 0 && key[0] === 0 && (key[1] & (1 << ACCEPTED)) !== 0;
  }

  list(set: number, into = new IntList()): IntList {
    const key = this.table.get(set);
    into.length = 0;
    for (let at = 0; at < key.length; at += 2) pushRows(key[at], key[at + 1], into);
    return into;
  }
}

function pushRows(place: number, word: number, into: IntList): void {
  for (let rest = word; rest !== 0; rest &= rest - 1) {
    const row = 32 * place + 31 - Math.clz32(rest & -rest);
    if (row !== ACCEPTED) into.push(row);
  }
}

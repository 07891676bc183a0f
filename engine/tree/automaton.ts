import { type Grouping, groupByKey } from '../core/grouping';
import { IntList, range } from '../core/int-list';
import type { Run } from '../core/run';
import type { Span } from '../core/scanner';
import { SequenceTable } from '../core/sequence-table';
import { RankedAlphabet } from './alphabet';

/** The most rules that one construction may make. */
export const MAX_RULES = 5_000_000;

/** Rule r is `symbol[r](tuple[r]) → target[r]`, where `tuples` holds each list of children once. */
export interface Rules {
  readonly tuples: SequenceTable;
  readonly symbol: Int32Array;
  readonly tuple: Int32Array;
  readonly target: Int32Array;
}

export interface States {
  /** One flag a state. */
  readonly final: Uint8Array;
  readonly name: (state: number) => string;
}

/** Where an automaton stands in the text that it was read from. */
export interface Origin {
  readonly stateSpans: readonly Span[];
  readonly ruleSpan: (rule: number) => Span;
}

/**
 * A bottom-up nondeterministic tree automaton, in the explicit encoding (section 3.1 of the VATA paper).
 * It never changes, so automata may share alphabets, tuple tables and rules.
 */
export class TreeAutomaton implements Rules, States {
  readonly stateCount: number;
  readonly final: Uint8Array;
  readonly name: (state: number) => string;
  readonly tuples: SequenceTable;
  /** Rules are distinct, and sorted by target, then symbol, then tuple. */
  readonly symbol: Int32Array;
  readonly tuple: Int32Array;
  readonly target: Int32Array;
  /** The rules into state q are [ruleStart[q], ruleStart[q + 1]). */
  readonly ruleStart: Int32Array;
  readonly origin: Origin | undefined;

  /** The rules may come in any order, and repeat. */
  constructor(
    readonly alphabet: RankedAlphabet,
    { final, name }: States,
    rules: Rules,
    origin?: Origin,
  ) {
    this.stateCount = final.length;
    this.final = final;
    this.name = name;
    this.tuples = rules.tuples;
    const order = distinctInOrder(rules, alphabet.size, final.length);
    this.symbol = pick(rules.symbol, order);
    this.tuple = pick(rules.tuple, order);
    this.target = pick(rules.target, order);
    this.ruleStart = new Int32Array(final.length + 1);
    for (let rule = 0; rule < order.length; rule++) this.ruleStart[this.target[rule] + 1]++;
    for (let state = 0; state < final.length; state++) this.ruleStart[state + 1] += this.ruleStart[state];
    this.origin = origin && { ...origin, ruleSpan: (rule) => origin.ruleSpan(order[rule]) };
  }

  get ruleCount(): number {
    return this.target.length;
  }

  finalStates(): number[] {
    return range(this.stateCount).filter((state) => this.final[state] === 1);
  }

  arity(rule: number): number {
    return this.alphabet.symbols[this.symbol[rule]].arity;
  }

  child(rule: number, position: number): number {
    return this.tuples.arena.data[this.tuples.start(this.tuple[rule]) + position];
  }

  /** Allocates a view, so hot loops use `child`. */
  children(rule: number): Int32Array {
    return this.tuples.get(this.tuple[rule]);
  }

  /** The end of the run of rules, from `rule` on, that have its target and its symbol. */
  clusterEnd(rule: number): number {
    const limit = this.ruleStart[this.target[rule] + 1];
    let end = rule + 1;
    while (end < limit && this.symbol[end] === this.symbol[rule]) end++;
    return end;
  }

  /** The first rule into `state` whose symbol is `symbol`, or -1. */
  findCluster(state: number, symbol: number): number {
    const end = this.ruleStart[state + 1];
    let low = this.ruleStart[state];
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.symbol[middle] < symbol) low = middle + 1;
      else high = middle;
    }
    return low < end && this.symbol[low] === symbol ? low : -1;
  }

  /** For each state, the rules that have it as a child, once for each occurrence. */
  rulesByChild(): Grouping {
    const children = new IntList(2 * this.ruleCount);
    const rules = new IntList(2 * this.ruleCount);
    for (let rule = 0; rule < this.ruleCount; rule++) {
      for (let position = this.arity(rule) - 1; position >= 0; position--) {
        children.push(this.child(rule, position));
        rules.push(rule);
      }
    }
    const { start, items } = groupByKey(children.view(), this.stateCount);
    return { start, items: pick(rules.data, items) };
  }
}

/** Collects rules. Whoever adds them numbers the states. */
export class RuleList {
  private readonly symbol = new IntList();
  private readonly tuple = new IntList();
  private readonly target = new IntList();

  constructor(
    private readonly run: Run,
    readonly tuples = new SequenceTable(),
  ) {}

  get length(): number {
    return this.target.length;
  }

  add(symbol: number, children: ArrayLike<number>, target: number): void {
    this.addInterned(symbol, this.tuples.intern(children), target);
  }

  addInterned(symbol: number, tuple: number, target: number): void {
    this.symbol.push(symbol);
    this.tuple.push(tuple);
    this.target.push(target);
    this.run.grow('rules', this.target.length, MAX_RULES);
  }

  /** Copies the rules that `keeps` picks, with each state replaced by its `image`. */
  addImages(automaton: TreeAutomaton, image: ArrayLike<number>, keeps?: (rule: number) => boolean): void {
    const tupleImage = new Int32Array(automaton.tuples.size).fill(-1);
    const children: number[] = [];
    for (let rule = 0; rule < automaton.ruleCount; rule++) {
      if (keeps && !keeps(rule)) continue;
      const tuple = automaton.tuple[rule];
      if (tupleImage[tuple] < 0) {
        const arity = automaton.arity(rule);
        for (let position = 0; position < arity; position++)
          children[position] = image[automaton.child(rule, position)];
        tupleImage[tuple] = this.tuples.intern(children, 0, arity);
      }
      this.addInterned(automaton.symbol[rule], tupleImage[tuple], image[automaton.target[rule]]);
    }
  }

  finish(): Rules {
    return {
      tuples: this.tuples,
      symbol: this.symbol.view(),
      tuple: this.tuple.view(),
      target: this.target.view(),
    };
  }
}

export function statesOf(
  count: number,
  isFinal: (state: number) => boolean,
  name: (state: number) => string,
): States {
  const final = new Uint8Array(count);
  for (let state = 0; state < count; state++) final[state] = isFinal(state) ? 1 : 0;
  return { final, name };
}

/** Both automata over the union of their alphabets, so that equal numbers mean equal symbols. */
export function overOneAlphabet(left: TreeAutomaton, right: TreeAutomaton): [TreeAutomaton, TreeAutomaton] {
  if (left.alphabet === right.alphabet) return [left, right];
  const alphabet = new RankedAlphabet(left.alphabet.symbols);
  const image = right.alphabet.symbols.map(({ name, arity }) => alphabet.intern(name, arity));
  const { tuples, tuple, target } = right;
  const rules = { tuples, tuple, target, symbol: pick(image, right.symbol) };
  return [new TreeAutomaton(alphabet, left, left), new TreeAutomaton(alphabet, right, rules)];
}

/** The automaton with one state that accepts every tree over the alphabet. */
export function allTrees(alphabet: RankedAlphabet, run: Run): TreeAutomaton {
  const rules = new RuleList(run);
  alphabet.symbols.forEach(({ arity }, symbol) => rules.add(symbol, new Int32Array(arity), 0));
  return new TreeAutomaton(alphabet, { final: Uint8Array.of(1), name: () => 't' }, rules.finish());
}

function pick(values: ArrayLike<number>, indices: Int32Array): Int32Array {
  const picked = new Int32Array(indices.length);
  for (let at = 0; at < indices.length; at++) picked[at] = values[indices[at]];
  return picked;
}

function distinctInOrder(
  { tuples, symbol, tuple, target }: Rules,
  symbolCount: number,
  stateCount: number,
): Int32Array {
  const bySymbol = groupByKey(symbol, symbolCount, groupByKey(tuple, tuples.size).items);
  const order = groupByKey(target, stateCount, bySymbol.items).items;
  let length = 0;
  for (let at = 0, last = -1; at < order.length; at++) {
    const rule = order[at];
    if (
      at > 0 &&
      tuple[rule] === tuple[last] &&
      symbol[rule] === symbol[last] &&
      target[rule] === target[last]
    )
      continue;
    order[length++] = last = rule;
  }
  return order.subarray(0, length);
}

import { IntList } from '../../core/int-list';

/** What a state says of the words that end in it. The order matters: a quantifier takes the maximum. */
export type Truth = number;
/** ⊥, "don't care". A two-valued logic never uses it. */
export const BOTTOM: Truth = 0;
export const REJECT: Truth = 1;
export const ACCEPT: Truth = 2;

export const TRUTH_NAMES = ['⊥', 'false', 'true'];

export function truthOf(holds: boolean): Truth {
  return holds ? ACCEPT : REJECT;
}

export interface Connective {
  symbol: string;
  /** The value for operands `left` and `right` is at 3 × left + right. */
  table: readonly Truth[];
}

/** ⊥ in either operand gives ⊥. */
export function strictConnective(
  symbol: string,
  holds: (left: boolean, right: boolean) => boolean,
): Connective {
  const values = [BOTTOM, REJECT, ACCEPT];
  const table = values.flatMap((left) =>
    values.map((right) =>
      left === BOTTOM || right === BOTTOM ? BOTTOM : truthOf(holds(left === ACCEPT, right === ACCEPT)),
    ),
  );
  return { symbol, table };
}

export const AND = strictConnective('&', (left, right) => left && right);
export const OR = strictConnective('|', (left, right) => left || right);
export const IFF = strictConnective('<=>', (left, right) => left === right);

/** A complete deterministic automaton of any representation. State 0 is initial. */
export interface Valued {
  readonly values: Uint8Array;
}

export function negate<Automaton extends Valued>(automaton: Automaton): Automaton {
  return {
    ...automaton,
    values: automaton.values.map((value) => (value === BOTTOM ? BOTTOM : ACCEPT + REJECT - value)),
  };
}

/** The distinct values, ascending. */
export function valuesIn(values: Uint8Array): Truth[] {
  return [BOTTOM, REJECT, ACCEPT].filter((value) => values.includes(value));
}

export const UNDECIDED = -1;

/** For each value of one operand of a product, the result if no value among the `others` can change it, or UNDECIDED. */
export function decisiveValues(
  { table }: Connective,
  side: 'left' | 'right',
  others: readonly Truth[],
): Truth[] {
  return [BOTTOM, REJECT, ACCEPT].map((own) => {
    const results = others.map((other) => table[side === 'left' ? 3 * own + other : 3 * other + own]);
    return results.every((result) => result === results[0]) ? results[0] : UNDECIDED;
  });
}

/** Gives each state the greatest value that it reaches, among those from `least` up. O(states + edges). */
export function raiseValues(
  values: Uint8Array,
  successors: (state: number) => Iterable<number>,
  least: Truth = REJECT,
): Uint8Array {
  // Linked lists of predecessors: an entry is (source, the next entry).
  const firstEntry = new Int32Array(values.length).fill(-1);
  const entries = new IntList(2 * values.length);
  for (let source = 0; source < values.length; source++) {
    for (const target of successors(source)) {
      entries.push(source);
      entries.push(firstEntry[target]);
      firstEntry[target] = entries.length - 2;
    }
  }
  const raised = values.slice();
  const waiting: number[] = [];
  for (let value = ACCEPT; value >= least; value--) {
    for (let state = 0; state < raised.length; state++) if (raised[state] === value) waiting.push(state);
    for (let state = waiting.pop(); state !== undefined; state = waiting.pop()) {
      for (let entry = firstEntry[state]; entry >= 0; entry = entries.data[entry + 1]) {
        const source = entries.data[entry];
        if (raised[source] >= value) continue;
        raised[source] = value;
        waiting.push(source);
      }
    }
  }
  return raised;
}

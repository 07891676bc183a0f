// Checks invariants by plain searches of products. It builds no image, subset or minimal automaton, as the loop does.
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import {
  identityOn,
  type LazyTransducer,
  type Output,
  relabelled,
} from '../../../transducer/tree-transducer';
import type { TreeAutomaton } from '../../../tree/automaton';
import type { TreeModel } from '../model';

/** A deterministic bottom-up automaton whose rules are asked for. */
export interface Reader {
  next(symbol: number, children: readonly number[]): number;
  accepts(state: number): boolean;
}

const STUCK = -1;

export const NO_TREE: Reader = { next: () => STUCK, accepts: () => false };

export const COPY: LazyTransducer = {
  moves: (symbol, children) => [{ output: relabelled(symbol, children.length), target: 0 }],
  isFinal: () => true,
};

/** Of two rules with one left side it follows one, so it never accepts more than the automaton. */
export function readerOf(automaton: TreeAutomaton): Reader {
  const sides = new SequenceTable();
  const targets: number[] = [];
  for (const [rule, symbol] of automaton.symbol.entries())
    targets[sides.intern([symbol, ...automaton.children(rule)])] = automaton.target[rule];
  return {
    next: (symbol, children) => targets[sides.find([symbol, ...children])] ?? STUCK,
    accepts: (state) => automaton.final[state] === 1,
  };
}

export function isTreeInvariant(
  { initial, bad, rules }: TreeModel,
  invariant: TreeAutomaton,
  run: Run,
): boolean {
  const reader = readerOf(invariant);
  return !(
    initial.some(({ content }) => leadsOutOf(content, COPY, reader, run)) ||
    bad.some(({ content }) => leadsOutOf(invariant, identityOn(content), NO_TREE, run)) ||
    rules.some(({ content }) => leadsOutOf(invariant, content, reader, run))
  );
}

/** Where some tree takes the transducer, and where an output of that run takes the reader. */
type Outcome = readonly [own: number, read: number];

/** Whether some tree of `source` has an output that `reader` rejects. It runs all three at once, from the leaves up. */
export function leadsOutOf(
  source: TreeAutomaton,
  transducer: LazyTransducer,
  reader: Reader,
  run: Run,
): boolean {
  const seen = new SequenceTable();
  const outcomesAt = Array.from(source.final, (): Outcome[] => []);
  const read = (output: Output, below: readonly Outcome[]): number =>
    typeof output === 'number'
      ? below[output][1]
      : reader.next(
          output.symbol,
          output.children.map((part) => read(part, below)),
        );
  const fire = (rule: number, below: readonly Outcome[]): void => {
    run.grow('product states', seen.size);
    const state = source.target[rule];
    const owns = below.map(([own]) => own);
    for (const { output, target } of transducer.moves(source.symbol[rule], owns)) {
      const known = seen.size;
      const outcome = [target, read(output, below)] as const;
      if (seen.intern([state, ...outcome]) === known) outcomesAt[state].push(outcome);
    }
  };

  // For each rule, how many outcomes of each child it has been tried on.
  const tried: (number[] | undefined)[] = [];
  for (let known = -1; known < seen.size; ) {
    known = seen.size;
    for (let rule = 0; rule < source.ruleCount; rule++) {
      run.tick();
      const lists = Array.from(source.children(rule), (child) => outcomesAt[child]);
      const counts = lists.map(({ length }) => length);
      if (counts.includes(0) || counts.join() === tried[rule]?.join()) continue;
      forEachNewChoice(lists, counts, tried[rule], (below) => fire(rule, below));
      tried[rule] = counts;
    }
  }
  return source
    .finalStates()
    .some((state) => outcomesAt[state].some(([own, end]) => transducer.isFinal(own) && !reader.accepts(end)));
}

/** Visits the choices among the first `counts` items of each list, except those among the first `before`. */
function forEachNewChoice<T>(
  lists: readonly T[][],
  counts: readonly number[],
  before: readonly number[] | undefined,
  visit: (choice: readonly T[]) => void,
): void {
  const choice: T[] = [];
  const extend = (position: number, old: readonly number[] | undefined): void => {
    if (position === lists.length) return visit(choice);
    const mustBeNew = old?.every((count, at) => at <= position || count === counts[at]);
    for (let index = old && mustBeNew ? old[position] : 0; index < counts[position]; index++) {
      choice[position] = lists[position][index];
      extend(position + 1, old && index < old[position] ? old : undefined);
    }
  };
  extend(0, before);
}

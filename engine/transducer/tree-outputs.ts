// A transducer on single trees, with no automaton construction: it checks what those constructions find.
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { subterms, type Term, termOf } from '../tree/term';
import type { Output, TreeTransducer } from './tree-transducer';

/** Stands for every output that is of no interest. It may still be deleted further up. */
const OTHER = -1;

/** The trees of at most `maxSize` nodes that the transducer may write for `tree`. */
export function treeOutputs(transducer: TreeTransducer, tree: Term, maxSize: number, run: Run): Term[] {
  const table = new SequenceTable();
  const terms: Term[] = [];
  const make = (symbol: number, children: readonly number[]): number => {
    const term = termOf(
      transducer.alphabet.symbols[symbol].name,
      children.map((child) => terms[child]),
    );
    if (term.size > maxSize) return OTHER;
    const id = table.intern([symbol, ...children]);
    terms[id] = term;
    return id;
  };
  return outputsWith(transducer, tree, make, run).map((id) => terms[id]);
}

export function relatesTrees(transducer: TreeTransducer, from: Term, to: Term, run: Run): boolean {
  const table = new SequenceTable();
  const ids = new Map<Term, number>();
  for (const term of subterms(to)) {
    const children = term.children.map((child) => ids.get(child) ?? OTHER);
    ids.set(term, table.intern([transducer.alphabet.find(term.name, children.length), ...children]));
  }
  const outputs = outputsWith(transducer, from, (symbol, children) => table.find([symbol, ...children]), run);
  return outputs.includes(ids.get(to) ?? OTHER);
}

/** One item of each list, in every way. */
export function combinations<T>(lists: readonly (readonly T[])[], run: Run): T[][] {
  let all: T[][] = [[]];
  for (const list of lists) {
    run.grow('combinations', all.length * list.length);
    run.tick(all.length * list.length);
    all = all.flatMap((chosen) => list.map((item) => [...chosen, item]));
  }
  return all;
}

interface Result {
  state: number;
  written: number;
}

function outputsWith(
  transducer: TreeTransducer,
  tree: Term,
  make: (symbol: number, children: readonly number[]) => number,
  run: Run,
): number[] {
  const write = (output: Output, below: readonly Result[]): number => {
    if (typeof output === 'number') return below[output].written;
    const children = output.children.map((part) => write(part, below));
    return children.includes(OTHER) ? OTHER : make(output.symbol, children);
  };
  const resultsAt = new Map<Term, Result[]>();
  for (const node of subterms(tree)) {
    const symbol = transducer.alphabet.find(node.name, node.children.length);
    const results = new Map<string, Result>();
    const choices = node.children.map((child) => resultsAt.get(child) ?? []);
    for (const below of combinations(choices, run)) {
      const states = below.map(({ state }) => state);
      for (const { output, target } of transducer.moves(symbol, states)) {
        const written = write(output, below);
        results.set(`${target} ${written}`, { state: target, written });
      }
    }
    resultsAt.set(node, [...results.values()]);
  }
  const accepted = resultsAt
    .get(tree)
    ?.filter(({ state, written }) => transducer.isFinal(state) && written !== OTHER);
  return [...new Set(accepted?.map(({ written }) => written))];
}

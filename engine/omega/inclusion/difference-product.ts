import { PairTable } from '../../core/pair-table';
import type { Buchi } from '../buchi';
import { type Construction, stepUnder } from '../complement/construction';
import { joinMarks, shiftMarks } from '../marks';
import type { Product } from '../product';

/** A × complement(B), both on demand: the complement is stepped only on letters that A can read. */
export function differenceProduct(left: Buchi, complement: Construction): Product {
  const pairs = new PairTable();
  const { edgeStart, label, target, marks, markCount } = left;
  return {
    pairs,
    alphabet: left.alphabet,
    markCount: markCount + complement.markCount,
    initial: left.initial.map((state) => pairs.intern(state, 0)),
    size: () => pairs.size,
    name: (pair) => `${left.name(pairs.first(pair))} | ${complement.name(pairs.second(pair))}`,
    expand(pair, emit) {
      const state = pairs.first(pair);
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        stepUnder(complement, pairs.second(pair), label[edge], (cell, macrostate, blockMarks) =>
          emit(
            cell,
            pairs.intern(target[edge], macrostate),
            joinMarks(marks[edge], shiftMarks(blockMarks, markCount)),
          ),
        );
      }
    },
  };
}

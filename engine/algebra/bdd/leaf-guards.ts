import { IntList } from '../../core/int-list';
import { type Diagram, type Diagrams, FALSE, isLeaf, leafValue, TRUE } from './diagrams';
import { PairMemo, UNKNOWN } from './pair-memo';

/** Greater than every leaf value. */
const END = 0x7fffffff;

/**
 * An operation that lists pairs: each leaf value of an MTBDD, in ascending order, and the BDD in `target` of the letters
 * that lead to it. Its memo serves all the diagrams that it is given. `rename` must keep the order of variables.
 */
export function leafGuards(
  source: Diagrams,
  target: Diagrams,
  rename: (variable: number) => number = (variable) => variable,
): (diagram: Diagram) => Int32Array {
  // A node's list is pairs of (value, BDD), closed by END.
  const lists = new IntList();
  const starts = new PairMemo();

  function startOf(node: Diagram): number {
    const known = starts.get(node, 0);
    if (known !== UNKNOWN) return known;
    if (isLeaf(node)) {
      for (const entry of [leafValue(node), TRUE, END]) lists.push(entry);
      return starts.add(node, 0, lists.length - 3);
    }
    let low = startOf(source.low(node));
    let high = startOf(source.high(node));
    const variable = rename(source.variable(node));
    const start = lists.length;
    for (;;) {
      const lowValue = lists.data[low];
      const highValue = lists.data[high];
      const value = Math.min(lowValue, highValue);
      lists.push(value);
      if (value === END) break;
      lists.push(
        target.node(
          variable,
          lowValue === value ? lists.data[low + 1] : FALSE,
          highValue === value ? lists.data[high + 1] : FALSE,
        ),
      );
      if (lowValue === value) low += 2;
      if (highValue === value) high += 2;
    }
    (target.run ?? source.run)?.tick(1 + ((lists.length - start) >> 4));
    return starts.add(node, 0, start);
  }

  return (diagram) => {
    const start = startOf(diagram);
    let end = start;
    while (lists.data[end] !== END) end += 2;
    return lists.data.slice(start, end);
  };
}

import { FALSE } from '../../algebra/bdd/diagrams';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import { MAX_RULES, overOneAlphabet, type TreeAutomaton } from '../automaton';
import { groupsByArity, LeftSides } from '../left-sides';
import { StatePairs } from '../pairs';
import { sizeText } from '../picture';
import { trimQuietly } from '../trim';
import { type DiagramEncoding, SymbolCoding } from './coding';
import { DiagramRules } from './diagram-rules';
import { encodeAsDiagrams } from './encode';
import { APPLY_LINES, KeyCombiner, showDecoded } from './traced-apply';

const code = pseudocode('Product on diagrams', {
  key: 'for each new pair or tuple of pairs: Apply ×',
  ...APPLY_LINES,
  end: 'read the rules off the diagrams, and trim',
});

/** The trimmed product by Apply with × at the leaves: down from the final pairs, or up from the empty tuple. */
export function intersectionOfDiagrams(
  first: TreeAutomaton,
  second: TreeAutomaton,
  encoding: DiagramEncoding,
  run: Run,
): TreeAutomaton {
  const operands = overOneAlphabet(trimQuietly(first, run), trimQuietly(second, run));
  const coding = new SymbolCoding(operands[0].alphabet, encoding);
  const [left, right] = operands.map((operand) => run.quietly(() => encodeAsDiagrams(operand, coding, run)));
  const pairs = new StatePairs(...operands, run);
  const result = new DiagramRules(coding, pairs.name, run);

  const pairOfTuples = (leftTuple: number, rightTuple: number): number => {
    const rightChildren = right.tuples.get(rightTuple);
    const children = left.tuples
      .get(leftTuple)
      .map((child, position) => pairs.add(child, rightChildren[position]));
    run.grow('tuples', result.tuples.size, MAX_RULES);
    return result.tuples.intern(children);
  };
  const pairOfMembers = coding.isTopDown
    ? pairOfTuples
    : (one: number, other: number): number => pairs.add(one, other);
  const combiner = new KeyCombiner(
    {
      left,
      right,
      result,
      sign: '×',
      lines: code,
      shortcut: (one, other) => (one === FALSE || other === FALSE ? FALSE : undefined),
      onLeaves(leftSet, rightSet) {
        const others = right.sets.members(rightSet);
        run.tick(left.sets.size(leftSet) * others.length);
        for (const one of left.sets.members(leftSet))
          for (const other of others) result.sets.add(pairOfMembers(one, other));
        return result.sets.finish();
      },
    },
    run,
  );

  if (coding.isTopDown) {
    pairs.addFinalPairs();
    for (let pair = 0; pair < pairs.size; pair++)
      combiner.combine(pair, pairs.first(pair), pairs.second(pair));
  } else {
    forEachReachedTuplePair(operands, pairs, run, (leftTuple, rightTuple) => {
      const key = pairOfTuples(leftTuple, rightTuple);
      if (!result.roots.has(key)) combiner.combine(key, leftTuple, rightTuple);
    });
  }

  const product = trimQuietly(result.decode(pairs.states()), run);
  run.trace?.step({
    line: code.end,
    text: `Each path to a non-empty leaf stands for rules. Trimmed, the product has ${sizeText(product)}.`,
    changes: showDecoded('A ∩ B', product),
  });
  return product;
}

/** Visits two tuples once all their children, side by side, are among `pairs`, which the visits may extend. */
function forEachReachedTuplePair(
  operands: readonly TreeAutomaton[],
  pairs: StatePairs,
  run: Run,
  visit: (leftTuple: number, rightTuple: number) => void,
): void {
  const [left, right] = operands.map((operand) => new LeftSides(operand, groupsByArity(operand)));
  for (const one of left.leaves())
    for (const other of right.leaves()) visit(left.tuple[one], right.tuple[other]);

  const isLastReached = (pair: number, one: number, other: number): boolean => {
    for (let position = left.arities[left.group[one]] - 1; position >= 0; position--) {
      const child = pairs.find(left.child(one, position), right.child(other, position));
      if (child < 0 || child > pair) return false;
    }
    return true;
  };
  for (let pair = 0; pair < pairs.size; pair++) {
    const rightEnd = right.useStart[pairs.second(pair) + 1];
    let rightStart = right.useStart[pairs.second(pair)];
    for (let use = left.useStart[pairs.first(pair)]; use < left.useStart[pairs.first(pair) + 1]; use++) {
      while (rightStart < rightEnd && right.usePlace[rightStart] < left.usePlace[use]) rightStart++;
      run.tick(1 + ((rightEnd - rightStart) >>> 5));
      for (let at = rightStart; at < rightEnd && right.usePlace[at] === left.usePlace[use]; at++) {
        if (isLastReached(pair, left.useSide[use], right.useSide[at]))
          visit(left.tuple[left.useSide[use]], right.tuple[right.useSide[at]]);
      }
    }
  }
}

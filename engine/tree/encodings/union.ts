import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import { overOneAlphabet, type TreeAutomaton } from '../automaton';
import { sizeText } from '../picture';
import { statesSideBySide } from '../union';
import { type DiagramEncoding, SymbolCoding } from './coding';
import { DiagramRules } from './diagram-rules';
import { encodeAsDiagrams } from './encode';
import { APPLY_LINES, KeyCombiner, showDecoded } from './traced-apply';

const code = pseudocode('Union on diagrams', {
  key: 'for each tuple or state: Apply ∪ to its diagrams',
  ...APPLY_LINES,
  end: 'read the rules off the diagrams',
});

/** The disjoint union by Apply with ∪ at the leaves. Only the empty tuple, bottom-up, has a diagram on both sides. */
export function unionOfDiagrams(
  first: TreeAutomaton,
  second: TreeAutomaton,
  encoding: DiagramEncoding,
  run: Run,
): TreeAutomaton {
  const operands = overOneAlphabet(first, second);
  const coding = new SymbolCoding(operands[0].alphabet, encoding);
  const [left, right] = operands.map((operand) => run.quietly(() => encodeAsDiagrams(operand, coding, run)));
  const states = statesSideBySide(...operands);
  const result = new DiagramRules(coding, states.name, run);

  const stateImage = (side: DiagramRules, state: number): number =>
    side === left ? state : first.stateCount + state;
  const tupleImage = (side: DiagramRules, tuple: number): number =>
    result.tuples.intern(side.tuples.get(tuple).map((state) => stateImage(side, state)));
  const [keyImage, memberImage] = coding.isTopDown ? [stateImage, tupleImage] : [tupleImage, stateImage];
  const onLeaves = (leftSet: number, rightSet: number): number => {
    for (const member of left.sets.members(leftSet)) result.sets.add(memberImage(left, member));
    for (const member of right.sets.members(rightSet)) result.sets.add(memberImage(right, member));
    return result.sets.finish();
  };

  const sources = new Map<number, [leftKey: number, rightKey: number]>();
  for (const key of left.roots.keys()) sources.set(keyImage(left, key), [key, -1]);
  for (const key of right.roots.keys())
    sources.set(keyImage(right, key), [sources.get(keyImage(right, key))?.[0] ?? -1, key]);
  const combiner = new KeyCombiner({ left, right, result, sign: '∪', lines: code, onLeaves }, run);
  for (const [key, [leftKey, rightKey]] of sources) combiner.combine(key, leftKey, rightKey);

  const united = result.decode(states);
  run.trace?.step({
    line: code.end,
    text: `Each path to a non-empty leaf stands for rules. The union has ${sizeText(united)}.`,
    changes: showDecoded('A ∪ B', united),
  });
  return united;
}

// One level up from a side of the left automaton, in the explicit and in the bottom-up diagram encoding.
import { pairVisitor } from '../../algebra/bdd/apply';
import { type Diagram, FALSE } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { TreeAutomaton } from '../automaton';
import { SymbolCoding } from '../encodings/coding';
import type { DiagramRules } from '../encodings/diagram-rules';
import { encodeAsDiagrams } from '../encodings/encode';
import { groupsByArity, LeftSides } from '../left-sides';
import { isReadable } from '../picture';
import { Matches, Post } from '../post';
import { EMPTY_SET, SetTable } from '../set-table';
import type { Problem } from './problem';

/** The symbol takes the left automaton to each of `leftStates`, and the right one to exactly the states of `rightSet`. */
export type OnSuccessor = (symbol: number, leftStates: Int32Array, rightSet: number) => void;

export interface Successors {
  readonly leftSides: LeftSides;
  /** Of the right automaton, with the same places as `leftSides`. */
  readonly matches: Matches;
  /** Reports what a left side leads to beside the right sides in both matches. Outcomes repeat only where `tellsRepeats`. */
  visit(side: number, match: number, otherMatch: number): void;
  /** The diagram whose leaves are being reported, for the steps. */
  diagram?(): { rules: DiagramRules; root: Diagram };
}

/** A lesson shows every combination. On large automata the repeated ones would fill the trace. */
export function tellsRepeats(right: TreeAutomaton, run: Run): boolean {
  return isReadable(right) && run.trace !== undefined;
}

export function explicitSuccessors(
  { left, right, sets }: Problem,
  onSuccessor: OnSuccessor,
  run: Run,
): Successors {
  const leftSides = new LeftSides(left);
  const post = new Post(right, sets, run);
  const leftSets = new SetTable();
  const targetSets = leftSides.targetSets(left, leftSets);
  const reported = new PairMemo();
  return {
    leftSides,
    matches: post.matches,
    visit(side, match, otherMatch) {
      const set = post.targets(match, otherMatch);
      if (reported.get(targetSets[side], set) === UNKNOWN) reported.add(targetSets[side], set, 0);
      else if (!tellsRepeats(right, run)) return;
      onSuccessor(leftSides.group[side], leftSets.members(targetSets[side]), set);
    },
  };
}

/** Unites the diagrams of the matching tuples, then visits each distinct pair of leaves once instead of each symbol. */
export function diagramSuccessors(
  { left, right, sets }: Problem,
  onSuccessor: OnSuccessor,
  run: Run,
): Successors {
  const coding = new SymbolCoding(left.alphabet, 'bdd-bu');
  const leftRules = run.quietly(() => encodeAsDiagrams(left, coding, run));
  const rightRules = run.quietly(() => encodeAsDiagrams(right, coding, run, sets));
  const leftSides = new LeftSides(left, groupsByArity(left));
  const matches = new Matches(new LeftSides(right, groupsByArity(right)), sets, run);
  const united = new PairMemo();
  const common = new IntList();
  let arity = 0;
  let root = FALSE;
  const newVisitor = (): ReturnType<typeof pairVisitor> =>
    pairVisitor(leftRules.store, rightRules.store, (leftSet, rightSet, path) => {
      if (leftSet !== EMPTY_SET)
        onSuccessor(coding.symbolOnPath(path, arity), leftRules.sets.members(leftSet), rightSet);
    });
  const visitLeaves = newVisitor();
  return {
    leftSides,
    matches,
    diagram: () => ({ rules: rightRules, root }),
    visit(side, match, otherMatch) {
      root = united.get(match, otherMatch);
      if (root === UNKNOWN) {
        root = FALSE;
        for (const rightSide of matches.sets.listIntersection(match, otherMatch, common).view())
          root = rightRules.unite(root, rightRules.root(matches.sides.tuple[rightSide]));
        united.add(match, otherMatch, root);
      }
      arity = leftSides.arities[leftSides.group[side]];
      (tellsRepeats(right, run) ? newVisitor() : visitLeaves)(leftRules.root(leftSides.tuple[side]), root);
    },
  };
}

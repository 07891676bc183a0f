// One level down from a goal (p,S), in the explicit and in the top-down diagram encoding.
import { pairVisitor } from '../../algebra/bdd/apply';
import { type Diagram, FALSE } from '../../algebra/bdd/diagrams';
import type { Run } from '../../core/run';
import { SymbolCoding } from '../encodings/coding';
import type { DiagramRules } from '../encodings/diagram-rules';
import { encodeAsDiagrams } from '../encodings/encode';
import { EMPTY_SET } from '../set-table';
import type { Problem } from './problem';

/** Every tree that `symbol` makes over one of p's tuples must also be made over one of S's tuples, which are W. */
export interface Obligation {
  readonly symbol: number;
  readonly leftTuples: ArrayLike<number>;
  readonly rightTuples: ArrayLike<number>;
  /** For the steps: the united diagram of S, and the value of the leaf that holds W. */
  readonly diagram?: { rules: DiagramRules; root: Diagram; value: number };
}

export type Obligations = (state: number, set: number) => Obligation[];

export function explicitObligations({ left, right, sets }: Problem): Obligations {
  const lastSeen = new Int32Array(right.tuples.size);
  let stamp = 0;
  const tuplesInto = (members: Int32Array, symbol: number): number[] => {
    const tuples: number[] = [];
    stamp++;
    for (const member of members) {
      const first = right.findCluster(member, symbol);
      if (first < 0) continue;
      for (let rule = first, end = right.clusterEnd(first); rule < end; rule++) {
        if (lastSeen[right.tuple[rule]] !== stamp) tuples.push(right.tuple[rule]);
        lastSeen[right.tuple[rule]] = stamp;
      }
    }
    return tuples;
  };
  return (state, set) => {
    const members = sets.members(set);
    const obligations: Obligation[] = [];
    for (let rule = left.ruleStart[state], end = rule; rule < left.ruleStart[state + 1]; rule = end) {
      end = left.clusterEnd(rule);
      const symbol = left.symbol[rule];
      obligations.push({
        symbol,
        leftTuples: left.tuple.subarray(rule, end),
        rightTuples: tuplesInto(members, symbol),
      });
    }
    return obligations;
  };
}

/** Symbols that lead to the same pair of leaves make one obligation. */
export function diagramObligations({ left, right, sets }: Problem, run: Run): Obligations {
  const coding = new SymbolCoding(left.alphabet, 'bdd-td');
  const [leftRules, rules] = [left, right].map((automaton) =>
    run.quietly(() => encodeAsDiagrams(automaton, coding, run)),
  );
  return (state, set) => {
    const root = sets.members(set).reduce((united, member) => rules.unite(united, rules.root(member)), FALSE);
    const obligations: Obligation[] = [];
    const visitLeaves = pairVisitor(leftRules.store, rules.store, (leftSet, value, path) => {
      if (leftSet === EMPTY_SET) return;
      obligations.push({
        symbol: coding.symbolOnPath(path, 0),
        leftTuples: leftRules.sets.members(leftSet),
        rightTuples: rules.sets.members(value),
        diagram: { rules, root, value },
      });
    });
    visitLeaves(leftRules.root(state), root);
    return obligations;
  };
}

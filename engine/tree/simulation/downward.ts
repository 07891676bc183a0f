import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import { LtsBuilder } from '../../simulation/lts';
import type { Preorder } from '../../simulation/preorder';
import type { TreeAutomaton } from '../automaton';
import { quotedRule, tupleText } from '../picture';
import { REFINEMENT_LINES, simulateTranslation } from './translation';

export const downwardSimulationCode = pseudocode('Downward simulation', {
  translate: 'edges q –f→ (q1…qn) and (q1…qn) –i→ qi',
  start: 'relate all states, and all tuples of one length',
  ...REFINEMENT_LINES,
});

/**
 * q ≤ p if each f(q1…qn) → q has some f(p1…pn) → p with all qi ≤ pi; then p accepts every tree that q does.
 * Section 4.2 of the VATA paper, by the translation of Abdulla et al., "Computing Simulations over Tree Automata".
 */
export function downwardSimulation(automaton: TreeAutomaton, run: Run): Preorder {
  const { stateCount, alphabet, tuples } = automaton;
  const edges = new LtsBuilder();
  const nodeOfTuple = new Int32Array(tuples.size);
  const tupleOfNode: number[] = [];
  const blockOf = new Array<number>(stateCount).fill(0);
  for (let rule = 0; rule < automaton.ruleCount; rule++) {
    const tuple = automaton.tuple[rule];
    if (nodeOfTuple[tuple] === 0) {
      nodeOfTuple[tuple] = stateCount + tupleOfNode.push(tuple) - 1;
      blockOf.push(1 + automaton.arity(rule));
      for (let position = 0; position < automaton.arity(rule); position++)
        edges.addEdge(nodeOfTuple[tuple], alphabet.size + position, automaton.child(rule, position));
    }
    edges.addEdge(automaton.target[rule], automaton.symbol[rule], nodeOfTuple[tuple]);
  }

  const tupleName = (node: number): string =>
    tupleText(tuples.get(tupleOfNode[node - stateCount]), automaton.name);
  return simulateTranslation(run, {
    automaton,
    lts: edges.build(blockOf.length),
    initial: { blockOf },
    lines: downwardSimulationCode,
    introduction:
      'Each distinct tuple of children becomes a node: a symbol leads from a state to a tuple, and a position from a tuple to a state.',
    initialText:
      'At first any state may simulate any other, and so may tuples of one length. Final states play no part.',
    auxiliaryName: tupleName,
    labelName: (label) =>
      label < alphabet.size ? alphabet.symbols[label].name : `${label - alphabet.size + 1}`,
    ruleOf(source, label, target) {
      if (source >= stateCount) return undefined;
      const first = automaton.findCluster(source, label);
      return (
        first +
        (range(automaton.clusterEnd(first) - first).find(
          (offset) => nodeOfTuple[automaton.tuple[first + offset]] === target,
        ) ?? 0)
      );
    },
    stateReason: (rule, { lacksLabel }) =>
      `no rule there matches ${quotedRule(automaton, rule)} ${lacksLabel ? 'in its symbol' : 'with children at least as large'}`,
    auxiliaryReason: ({ label, target }) =>
      `child ${label - alphabet.size + 1} does not simulate ${automaton.name(target)}`,
  });
}

import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { pseudocode } from '../../core/trace/step';
import { LtsBuilder } from '../../simulation/lts';
import type { Preorder } from '../../simulation/preorder';
import type { TreeAutomaton } from '../automaton';
import { Contexts, HOLE } from '../contexts';
import { quotedRule } from '../picture';
import { REFINEMENT_LINES, simulateTranslation } from './translation';

export const upwardSimulationCode = pseudocode('Upward simulation', {
  translate: 'edges qi –λ→ [f(…□…) → q] and [f(…□…) → q] –f→ q',
  start: 'relate states by finality, contexts by siblings',
  ...REFINEMENT_LINES,
});

/** Initial blocks 0 and 1 are the other states and the final ones. */
const STATE_BLOCKS = 2;

/**
 * q ≤ p if p is final where q is (which section 2 of the VATA paper omits), and each rule with the child q has one with
 * p in its place, a target at least as large, and siblings that are equal or, given `induced`, larger in that order.
 */
export function upwardSimulation(automaton: TreeAutomaton, run: Run, induced?: Preorder): Preorder {
  const { stateCount, alphabet } = automaton;
  const contexts = new Contexts(automaton, run);
  const order = induced && orderOfContexts(contexts, induced, run);
  const lambda = alphabet.size;
  const edges = new LtsBuilder();
  const nodes = new PairTable();
  const blockOf = Array.from(automaton.final);
  for (let edge = 0; edge < contexts.edgeCount; edge++) {
    const context = contexts.context[edge];
    const node = stateCount + nodes.intern(context, contexts.target(edge));
    edges.addEdge(contexts.source[edge], lambda, node);
    if (node < blockOf.length) continue;
    blockOf.push(STATE_BLOCKS + (order?.classOf[context] ?? context));
    edges.addEdge(node, contexts.symbol(context), contexts.target(edge));
  }
  const above = (block: number): number[] => {
    if (block < STATE_BLOCKS) return block === 0 ? [1] : [];
    return order?.above(block - STATE_BLOCKS).map((upper) => upper + STATE_BLOCKS) ?? [];
  };

  const contextOf = (node: number): number => nodes.first(node - stateCount);
  const siblings = induced ? 'siblings that are larger in the downward simulation' : 'the same siblings';
  return simulateTranslation(run, {
    automaton,
    lts: edges.build(blockOf.length),
    initial: { blockOf, above },
    lines: upwardSimulationCode,
    introduction:
      'Each rule with one child cut out becomes a node: λ leads from that child to the node, and the symbol on to the target.',
    initialText: `At first only a final state may simulate a final one, and a context needs the same symbol and hole, and ${siblings}.`,
    auxiliaryName: (node) =>
      `${contexts.text(contextOf(node))}→${automaton.name(nodes.second(node - stateCount))}`,
    labelName: (label) => (label === lambda ? 'λ' : alphabet.symbols[label].name),
    ruleOf(source, _label, node) {
      if (source >= stateCount) return undefined;
      const children = contexts.children(contextOf(node)).map((child) => (child === HOLE ? source : child));
      const first = automaton.findCluster(nodes.second(node - stateCount), contexts.symbol(contextOf(node)));
      return automaton.tuple.indexOf(automaton.tuples.find(children), first);
    },
    stateReason: (rule, { lacksLabel, target }) =>
      lacksLabel
        ? `nothing answers ${quotedRule(automaton, rule)}, as no rule has such a child`
        : `in \`${contexts.text(contextOf(target))}\`, nothing answers ${quotedRule(automaton, rule)} with a target at least as large`,
    auxiliaryReason: ({ target }) => `the target does not simulate ${automaton.name(target)}`,
  });
}

interface ContextOrder {
  classOf: Int32Array;
  above(lower: number): number[];
}

/** Contexts are ordered sibling by sibling, where symbol and hole agree. */
function orderOfContexts(contexts: Contexts, induced: Preorder, run: Run): ContextOrder {
  const representative = induced.classes().map(([least]) => least);
  const classes = new SequenceTable();
  const classOf = new Int32Array(contexts.count);
  // For each symbol, hole and first sibling, the classes that have them.
  const shapes = new SequenceTable();
  const alike: number[][] = [];
  const firstSibling = (key: Int32Array): number => (key[1] === HOLE ? 2 : 1);
  for (let context = 0; context < contexts.count; context++) {
    const siblings = contexts
      .children(context)
      .map((child) => (child === HOLE ? HOLE : representative[induced.classOf[child]]));
    const key = Int32Array.of(contexts.symbol(context), ...siblings);
    const known = classes.size;
    classOf[context] = classes.intern(key);
    if (classOf[context] === known && siblings.length > 1)
      (alike[shapes.intern([key[0], key.indexOf(HOLE), key[firstSibling(key)]])] ??= []).push(known);
  }

  const above = (lower: number): number[] => {
    const key = classes.get(lower);
    if (key.length <= 2) return [];
    const hole = key.indexOf(HOLE);
    const candidates = induced
      .above(key[firstSibling(key)])
      .flatMap((sibling) => alike[shapes.find([key[0], hole, sibling])] ?? []);
    run.tick(1 + candidates.length);
    const isAbove = (upper: number): boolean =>
      classes.get(upper).every((sibling, at) => at === 0 || at === hole || induced.holds(key[at], sibling));
    return candidates.filter((upper) => upper !== lower && isAbove(upper));
  };
  return { classOf, above };
}

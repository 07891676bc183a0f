import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, show } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Preorder } from '../../simulation/preorder';
import { RuleList, TreeAutomaton } from '../automaton';
import { focusRules, quotedRule, ruleNode, sizeText, treeAutomatonGraph } from '../picture';
import { quotient } from '../quotient';
import { trimQuietly } from '../trim';
import { downwardSimulation } from './downward';
import { simulationMatrix } from './translation';

export const reduceCode = pseudocode('Reduce by simulation', {
  start: 'trim; compute the downward simulation ≤',
  find: 'for each class of states that simulate each other:',
  merge: '  merge it; it is final if a member is',
  drop: 'drop f(r…) → q if some f(s…) → q has all ri ≤ si',
  trim: 'trim',
});

/** Section 4.3 of the VATA paper. Merging comes first, or two equivalent rules would delete each other. */
export function reduceBySimulation(
  input: TreeAutomaton,
  run: Run,
  simulate = downwardSimulation,
): TreeAutomaton {
  const automaton = trimQuietly(input, run);
  run.trace?.step(started(automaton));
  const order = run.call(() => simulate(automaton, run));
  const classes = order.classes();
  for (const members of classes) if (members.length > 1) run.trace?.step(foundClass(automaton, members));
  const merged = quotient(automaton, order.classOf, order.classCount, run);
  run.trace?.step(mergedClasses(automaton, merged, order));

  const isBelow = (rule: number, other: number): boolean => {
    for (let position = merged.arity(rule) - 1; position >= 0; position--)
      if (!order.holds(classes[merged.child(rule, position)][0], classes[merged.child(other, position)][0]))
        return false;
    return true;
  };
  const isDropped = new Uint8Array(merged.ruleCount);
  for (let start = 0, end = 0; start < merged.ruleCount; start = end) {
    end = merged.clusterEnd(start);
    for (let rule = start; rule < end; rule++) {
      run.tick(1 + ((end - start) >>> 5));
      for (let other = start; other < end && !isDropped[rule]; other++) {
        if (other === rule || isDropped[other] || !isBelow(rule, other)) continue;
        isDropped[rule] = 1;
        run.trace?.step(dropped(merged, rule, other));
      }
    }
  }
  const rules = new RuleList(run);
  rules.addImages(merged, range(merged.stateCount), (rule) => !isDropped[rule]);
  const result = trimQuietly(new TreeAutomaton(merged.alphabet, merged, rules.finish()), run);
  run.trace?.step(finished(input, result));
  return result;
}

const graph = new GraphPanel('automaton');

function started(automaton: TreeAutomaton): Step {
  return {
    line: reduceCode.start,
    text: `The trimmed automaton has ${sizeText(automaton)}. A state that simulates another accepts all of its trees.`,
    changes: [graph.open('Automaton', treeAutomatonGraph(automaton))],
  };
}

function foundClass(automaton: TreeAutomaton, members: number[]): Step {
  return {
    line: reduceCode.find,
    text: `${listText(members, automaton.name)} simulate each other, so they accept the same trees.`,
    question: {
      prompt: `Which other states can be merged with ${automaton.name(members[0])}?`,
      view: graph.view,
      nodes: members.slice(1),
    },
    changes: [graph.group(members, members[0]), graph.focus(members)],
  };
}

function mergedClasses(automaton: TreeAutomaton, merged: TreeAutomaton, order: Preorder): Step {
  return {
    line: reduceCode.merge,
    text:
      merged.stateCount === automaton.stateCount
        ? 'No two states simulate each other, so none are merged.'
        : `With each class merged into its first state, there are ${sizeText(merged)}.`,
    changes: [
      graph.open('Classes merged', treeAutomatonGraph(merged)),
      show('relation', simulationMatrix(automaton, order)),
    ],
  };
}

function dropped(merged: TreeAutomaton, rule: number, larger: number): Step {
  return {
    line: reduceCode.drop,
    text: `${quotedRule(merged, rule)} is dropped: the children of ${quotedRule(merged, larger)} simulate its own.`,
    changes: [
      graph.mark([ruleNode(merged, rule)], 'faded'),
      ...focusRules(graph, merged, [rule], 'bad'),
      ...focusRules(graph, merged, [larger], 'good'),
    ],
  };
}

function finished(input: TreeAutomaton, result: TreeAutomaton): Step {
  return {
    line: reduceCode.trim,
    text: `After a last trim, ${sizeText(input)} have become ${sizeText(result)}.`,
    changes: [graph.open('Reduced', treeAutomatonGraph(result))],
  };
}

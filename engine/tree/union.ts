import { range } from '../core/int-list';
import { listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { overOneAlphabet, RuleList, type States, TreeAutomaton } from './automaton';
import { drawRule, focusRules, quotedRule, symbolName, treeAutomatonGraph } from './picture';

export const unionCode = pseudocode('Union', {
  states: 'take the states of A and of B, kept apart',
  rules: 'copy each rule of A and of B',
  finals: 'a state is final if it was',
});

/** The states of both, the right one's after the left one's. If names clash, the right one's get a prime. */
export function statesSideBySide(left: States, right: States): States {
  const offset = left.final.length;
  const final = new Uint8Array(offset + right.final.length);
  final.set(left.final);
  final.set(right.final, offset);
  const [leftName, rightName] = [left.name, right.name];
  let taken: Set<string> | undefined;
  const name = (state: number): string => {
    if (state < offset) return leftName(state);
    taken ??= new Set(range(offset).map(leftName));
    const own = rightName(state - offset);
    return taken.has(own) ? `${own}'` : own;
  };
  return { final, name };
}

/** The disjoint union: state q of the second becomes `first.stateCount + q`. */
export function union(first: TreeAutomaton, second: TreeAutomaton, run: Run): TreeAutomaton {
  const [left, right] = overOneAlphabet(first, second);
  const states = statesSideBySide(left, right);
  const rules = new RuleList(run);
  run.trace?.step(started(left, right, states));
  for (const [side, automaton] of [left, right].entries()) {
    const image = range(automaton.stateCount).map((state) => side * left.stateCount + state);
    const copied = rules.length;
    rules.addImages(automaton, image);
    for (let rule = 0; run.trace && rule < automaton.ruleCount; rule++)
      run.trace.step(copiedRule(automaton, side, rule, copied + rule, image));
  }
  const result = new TreeAutomaton(left.alphabet, states, rules.finish());
  run.trace?.step(finished(result));
  return result;
}

const operands = [new GraphPanel('left'), new GraphPanel('right')];
const output = new GraphPanel('union');

function started(left: TreeAutomaton, right: TreeAutomaton, { final, name }: States): Step {
  return {
    line: unionCode.states,
    text: `The union has A’s ${plural(left.stateCount, 'state')} and B’s ${right.stateCount}. They stay apart, so that no run mixes rules of both.`,
    changes: [
      operands[0].open('A', treeAutomatonGraph(left)),
      operands[1].open('B', treeAutomatonGraph(right)),
      output.open('A ∪ B', { nodes: range(final.length).map((id) => ({ id, label: name(id) })) }),
    ],
  };
}

function copiedRule(
  automaton: TreeAutomaton,
  side: number,
  rule: number,
  index: number,
  image: number[],
): Step {
  const children = automaton.children(rule).map((child) => image[child]);
  return {
    line: unionCode.rules,
    text: `${'AB'[side]}’s rule ${quotedRule(automaton, rule)} is copied.`,
    changes: [
      ...focusRules(operands[side], automaton, [rule]),
      ...drawRule(output, index, symbolName(automaton, rule), children, image[automaton.target[rule]]),
    ],
  };
}

function finished(result: TreeAutomaton): Step {
  const finals = result.finalStates();
  return {
    line: unionCode.finals,
    text: `The final states are those of both: ${listText(finals, result.name)}.`,
    question: { prompt: 'Which states of the union are final?', view: output.view, nodes: finals },
    changes: [
      ...finals.map((state) => output.update(state, { accepting: true })),
      output.focus(finals, 'good'),
    ],
  };
}

import { limitError } from '../core/errors';
import { range } from '../core/int-list';
import { PairTable } from '../core/pair-table';
import { formatCount, listText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { MAX_RULES, RuleList, type States, statesOf, TreeAutomaton } from './automaton';
import { minimize } from './minimize';
import { applied, drawRule, sizeText, treeAutomatonGraph } from './picture';

export const complementCode = pseudocode('Complement', {
  minimize: 'determinize and minimize',
  sink: 'add a sink state ⊥',
  fill: 'for each f(q1…qn) with no rule: add f(q1…qn) → ⊥',
  swap: 'swap final and other states',
});

/** Accepts the other trees over the alphabet. A symbol of arity n needs |Q|^n rules, so |Q| is made least first. */
export function complement(input: TreeAutomaton, run: Run): TreeAutomaton {
  run.trace?.step(started(input));
  const minimal = run.call(() => minimize(input, run));
  const { alphabet } = minimal;
  const sink = minimal.stateCount;
  const isComplete = ruleCountWhenComplete(minimal, sink) === minimal.ruleCount;
  const stateCount = isComplete ? sink : sink + 1;
  if (ruleCountWhenComplete(minimal, stateCount) > MAX_RULES) {
    throw limitError(
      `With ${formatCount(stateCount)} states, the complement needs more than the limit of ${formatCount(MAX_RULES)} rules. \`difference\` and \`universal\` do without it.`,
    );
  }
  const states = statesOf(
    stateCount,
    (state) => minimal.final[state] !== 1,
    (state) => (state === sink ? '⊥' : minimal.name(state)),
  );
  run.trace?.step(addedSink(minimal, isComplete));

  const rules = new RuleList(run);
  rules.addImages(minimal, range(sink));
  const present = new PairTable();
  const copied = rules.finish();
  copied.symbol.forEach((symbol, rule) => present.intern(symbol, copied.tuple[rule]));
  for (const [symbol, { name, arity }] of isComplete ? [] : alphabet.symbols.entries()) {
    const children = new Int32Array(arity);
    do {
      const tuple = rules.tuples.intern(children);
      if (present.find(symbol, tuple) >= 0) continue;
      rules.addInterned(symbol, tuple, sink);
      run.trace?.step(filled(states, name, children, sink, rules.length));
    } while (advance(children, stateCount));
  }
  const result = new TreeAutomaton(alphabet, states, rules.finish());
  run.trace?.step(swapped(result, sink));
  return result;
}

function ruleCountWhenComplete({ alphabet }: TreeAutomaton, stateCount: number): number {
  return alphabet.symbols.reduce((count, { arity }) => count + stateCount ** arity, 0);
}

/** Counts up in base `base`. Returns false after the last tuple. */
function advance(digits: Int32Array, base: number): boolean {
  for (let position = digits.length - 1; position >= 0; position--) {
    if (++digits[position] < base) return true;
    digits[position] = 0;
  }
  return false;
}

const graph = new GraphPanel('complement');

/** The sink's number is a rule's node in the picture of the automaton before it. */
const SINK_NODE = -1;

function started(input: TreeAutomaton): Step {
  return {
    line: complementCode.minimize,
    text: 'Swapping final states only works if each tree has exactly one run, so the automaton is made deterministic first.',
    changes: [graph.open('Automaton', treeAutomatonGraph(input))],
  };
}

function addedSink(minimal: TreeAutomaton, isComplete: boolean): Step {
  return {
    line: complementCode.sink,
    text: isComplete
      ? 'Every symbol has a rule for every tuple of states, so no sink is needed.'
      : `With ${sizeText(minimal)}, some left sides have no rule. The sink ⊥ will take them.`,
    changes: [
      graph.open('Complement', treeAutomatonGraph(minimal)),
      !isComplete && graph.addNode({ id: SINK_NODE, label: '⊥' }),
      !isComplete && graph.focus([SINK_NODE], 'new'),
    ],
  };
}

function filled({ name }: States, symbol: string, children: Int32Array, sink: number, index: number): Step {
  const nodes = children.map((child) => (child === sink ? SINK_NODE : child));
  return {
    line: complementCode.fill,
    text: `\`${applied(symbol, Array.from(children, name))}\` has no rule, so it goes to ⊥.`,
    changes: drawRule(graph, index, symbol, nodes, SINK_NODE),
  };
}

function swapped(result: TreeAutomaton, sink: number): Step {
  const nodeOf = (state: number): number => (state === sink ? SINK_NODE : state);
  const finals = result.finalStates();
  return {
    line: complementCode.swap,
    text: `Each tree now has exactly one run. It was rejected if that run ends in one of the new final states: ${listText(finals, result.name)}.`,
    question: {
      prompt: 'Which states are final in the complement?',
      view: graph.view,
      nodes: finals.map(nodeOf),
    },
    changes: [
      ...range(result.stateCount).map((state) =>
        graph.update(nodeOf(state), { accepting: result.final[state] === 1 }),
      ),
      graph.focus(finals.map(nodeOf), 'good'),
    ],
  };
}

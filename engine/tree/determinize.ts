import type { Run } from '../core/run';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { RuleList, statesOf, TreeAutomaton } from './automaton';
import { forEachChoice } from './choices';
import { LeftSides } from './left-sides';
import {
  applied,
  drawRule,
  focusRules,
  rulesUsed,
  sizeText,
  stateSetText,
  treeAutomatonGraph,
} from './picture';
import { Post } from './post';
import { EMPTY_SET, SetTable } from './set-table';
import { trimQuietly } from './trim';

export const determinizeCode = pseudocode('Subset construction', {
  start: 'trim the automaton',
  leaf: 'for each leaf a: add a → { q | a → q }',
  tuples: 'for each f and known subsets S1…Sn, one new:',
  target: '  S ← { q | f(q1…qn) → q, each qi ∈ Si }',
  add: '  if S ≠ ∅: add f(S1…Sn) → S',
  end: 'a subset is final if a member is',
});

export interface Determinized {
  automaton: TreeAutomaton;
  /** The states of the input that a state stands for. */
  members(state: number): Int32Array;
}

export function isDeterministic(automaton: TreeAutomaton): boolean {
  return new LeftSides(automaton).count === automaton.ruleCount;
}

export function determinize(automaton: TreeAutomaton, run: Run): TreeAutomaton {
  return reachableSubsets(trimQuietly(automaton, run), run).automaton;
}

/** The bottom-up subset construction over the non-empty subsets that some tree reaches. It does not trim. */
export function reachableSubsets(input: TreeAutomaton, run: Run): Determinized {
  const sets = new SetTable();
  const post = new Post(input, sets, run);
  const { matches } = post;
  const { sides } = matches;
  const subsets: number[] = [];
  const stateOfSet = new Map<number, number>();
  const rules = new RuleList(run);
  const steps = new SubsetSteps(input, sets, subsets);

  const addRule = (symbol: number, children: readonly number[], match: number): void => {
    const set = post.targets(match, match);
    const state = stateOfSet.get(set) ?? subsets.length;
    const isNew = state === subsets.length;
    if (isNew) {
      stateOfSet.set(set, state);
      run.grow('subsets', subsets.push(set));
    }
    rules.add(symbol, children, state);
    run.trace?.step(steps.added(symbol, children, state, isNew, rules.length));
  };

  run.trace?.step(steps.started());
  for (const side of sides.leaves()) addRule(sides.group[side], [], matches.ofLeaf(sides.group[side]));

  // For each place, the finished subsets that some rule takes there.
  const fitting = Array.from(sides.groupOfPlace, (): number[] => []);
  for (let state = 0; state < subsets.length; state++) {
    const ownMatches = matches.of(subsets[state]);
    for (const place of ownMatches.keys()) fitting[place].push(state);
    for (const [place, match] of ownMatches) {
      const symbol = sides.groupOfPlace[place];
      const first = sides.placeStart[symbol];
      const narrow = (partial: number, sibling: number, position: number): number | undefined => {
        run.tick();
        const both = matches.both(partial, matches.at(subsets[sibling], first + position));
        return both === EMPTY_SET ? undefined : both;
      };
      const lists = fitting.slice(first, sides.placeStart[symbol + 1]);
      forEachChoice(lists, place - first, state, match, narrow, (children, all) =>
        addRule(symbol, children, all),
      );
    }
  }

  const finals = sets.of(input.finalStates());
  const states = statesOf(subsets.length, (state) => sets.intersects(subsets[state], finals), steps.name);
  const automaton = new TreeAutomaton(input.alphabet, states, rules.finish());
  run.trace?.step(steps.finished(automaton));
  return { automaton, members: (state) => sets.members(subsets[state]) };
}

const inputGraph = new GraphPanel('input');
const output = new GraphPanel('subsets');
const table = new TablePanel('rules');

class SubsetSteps {
  constructor(
    private readonly input: TreeAutomaton,
    private readonly sets: SetTable,
    private readonly subsets: readonly number[],
  ) {}

  readonly name = (state: number): string => stateSetText(this.input, this.sets, this.subsets[state]);

  started(): Step {
    return {
      line: determinizeCode.start,
      text: `The trimmed automaton has ${sizeText(this.input)}. A new state will be the set of all states that one tree reaches.`,
      changes: [
        inputGraph.open('Input', treeAutomatonGraph(this.input)),
        output.open('Deterministic'),
        table.open('Rules', ['Left side', 'Target']),
      ],
    };
  }

  added(symbol: number, children: readonly number[], state: number, isNew: boolean, index: number): Step {
    const { input, sets, subsets } = this;
    const { name } = input.alphabet.symbols[symbol];
    const side = applied(name, children.map(this.name));
    const members = [...sets.members(subsets[state])];
    const used = rulesUsed(
      input,
      sets,
      symbol,
      children.map((child) => subsets[child]),
      subsets[state],
    );
    return {
      line: children.length === 0 ? determinizeCode.leaf : determinizeCode.add,
      text: `\`${side}\` leads to ${this.name(state)}, ${isNew ? 'a new subset' : 'which is known'}.`,
      question: { prompt: `Which states does \`${side}\` lead to?`, view: inputGraph.view, nodes: members },
      changes: [
        isNew && output.addNode({ id: state, label: this.name(state) }),
        ...drawRule(output, index, name, children, state),
        output.focus([state], isNew ? 'new' : 'active'),
        ...focusRules(inputGraph, input, used),
        inputGraph.focus(members, 'new'),
        table.put(index, [side, this.name(state)]),
        table.focus([index]),
      ],
    };
  }

  finished(result: TreeAutomaton): Step {
    const finals = result.finalStates();
    return {
      line: determinizeCode.end,
      text: `No tuple of subsets is left to try. The result has ${sizeText(result)}; the subsets with a final member are final.`,
      question: { prompt: 'Which subsets are final?', view: output.view, nodes: finals },
      changes: [
        ...finals.map((state) => output.update(state, { accepting: true })),
        output.focus(finals, 'good'),
      ],
    };
  }
}

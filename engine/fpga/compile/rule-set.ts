import type { Guard } from '../../algebra/algebra';
import { addTo, sortedSet } from '../../core/collections';
import { range } from '../../core/int-list';
import { listText, plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { acceptingStates, defaultName, type Nfa, type State } from '../../word/nfa';
import { byteSets } from '../bytes';
import { forEachEdge, type PacketAutomaton, PacketBuilder } from '../packet-nfa';
import { type Rule, regexText } from '../rules';
import { MAX_STATES } from './chain';
import { ruleNfa } from './rule';

export const compileCode = pseudocode('Rules to NFA', {
  start: 'N ← one initial state',
  regex: 'for each rule, as regexes over bytes:',
  build: '  R ← their Glushkov automata, intersected',
  share: '  share a state of R if N has one entered alike',
  add: '  add the other states of R to N',
  end: 'return N, which accepts at a matching prefix',
});

const START: State = 0;
const ITSELF = -1;

/** One NFA for all the rules (section IV-A). Equal prefixes, and so the leading loop, exist once. */
export function compileRules(rules: readonly Rule[], run: Run): PacketAutomaton {
  const union = new Union();
  const ruleOf: (number | undefined)[] = [undefined];
  const matchedAt = new Map<State, number[]>();
  run.trace?.step(started(rules));

  for (const [index, rule] of rules.entries()) {
    run.trace?.step(ruleRead(rule, index));
    const own = run.quietly(() => ruleNfa(rule, run));
    const firstNew = union.builder.states.stateCount;
    const places = union.add(own);
    run.grow('states', union.builder.states.stateCount, MAX_STATES);
    while (ruleOf.length < union.builder.states.stateCount) ruleOf.push(index);
    for (const state of new Set(acceptingStates(own).map((state) => places[state])))
      addTo(matchedAt, state, index);
    if (run.trace) for (const step of ruleAdded(rule, index, own, places, firstNew)) run.trace?.step(step);
  }
  const nfa = union.builder.finish(run);
  run.trace?.step(ended(nfa));
  return { nfa, origins: { rules, ruleOf, matchedAt } };
}

/** Two states that are entered by the same edges are active at the same times, so one can serve for both. */
class Union {
  readonly builder = new PacketBuilder();
  private readonly entrances = new SequenceTable();
  private readonly stateOfEntrance: State[] = [];

  constructor() {
    this.builder.states.addInitial(this.builder.states.addState());
  }

  /** Returns the place of each of the automaton's states in the union. */
  add(nfa: Nfa): Int32Array {
    const { builder } = this;
    const incoming = range(nfa.stateCount).map((): [source: State, guard: Guard][] => []);
    const unplacedSources = new Int32Array(nfa.stateCount);
    forEachEdge(nfa, (source, guard, target) => {
      incoming[target].push([source, guard]);
      if (source !== target) unplacedSources[target]++;
    });

    const places = new Int32Array(nfa.stateCount).fill(-1);
    const placed = [nfa.initial[0]];
    places[placed[0]] = START;
    for (const source of placed) {
      for (const state of nfa.target.subarray(nfa.edgeStart[source], nfa.edgeStart[source + 1])) {
        if (state === source || --unplacedSources[state] > 0) continue;
        const edges = incoming[state].map(([from, guard]) => [from === state ? ITSELF : places[from], guard]);
        const entrance = this.entrances.intern(edges.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat());
        places[state] = this.stateOfEntrance[entrance] ??= builder.states.addState();
        placed.push(state);
      }
    }
    // What is left lies on a longer cycle, or after one.
    for (const [state, place] of places.entries()) if (place < 0) places[state] = builder.states.addState();
    for (const state of acceptingStates(nfa)) builder.states.setAccepting(places[state]);
    forEachEdge(nfa, (source, guard, target) => builder.addMove(places[source], guard, places[target]));
    return places;
  }
}

const automaton = new GraphPanel('automaton');
const table = new TablePanel('rules');

function started(rules: readonly Rule[]): Step {
  return {
    line: compileCode.start,
    text: `The NFA for ${plural(rules.length, 'rule')} begins as the state q0, which stands before a payload's first byte.`,
    changes: [
      automaton.open('NFA'),
      automaton.addNode({ id: START, label: defaultName(START), initial: true }),
      automaton.focus([START], 'new'),
      table.open('Rules', ['Rule', 'New states', 'Shared']),
    ],
  };
}

function ruleRead(rule: Rule, index: number): Step {
  const regex = shorten(regexText(rule), 120);
  return {
    line: compileCode.regex,
    text: `The rule on line ${rule.line} asks for a payload that begins with \`${regex}\`${regex.includes('Σ') ? ', where Σ is any byte' : ''}.`,
    changes: [
      table.put(index, [shorten(rule.name, 24), '', ''], { spans: [rule.span] }),
      table.focus([index]),
    ],
  };
}

function ruleAdded(rule: Rule, index: number, own: Nfa, places: Int32Array, firstNew: State): Step[] {
  const states = sortedSet(places);
  const shared = states.filter((state) => state < firstNew);
  const added = states.slice(shared.length);
  const accepting = acceptingStates(own).map((state) => places[state]);
  const edges: Change[] = [];
  forEachEdge(own, (source, guard, target) => {
    if (places[target] >= firstNew)
      edges.push(automaton.addEdge(places[source], places[target], byteSets.describe(guard)));
  });
  const reason = shared.length > 1 ? ': the same bytes lead there in an earlier rule' : ', the start';
  const outcome =
    accepting.length > 0 ? `it matches at ${listText(accepting, defaultName)}` : 'it can never match';
  const sharing: Step = {
    line: compileCode.share,
    text: `Of the rule's ${plural(states.length, 'state')}, the NFA already has ${listText(shared, defaultName)}${reason}.`,
    question: {
      prompt: 'Which states can this rule share, the start included?',
      view: automaton.view,
      nodes: shared,
    },
    changes: [automaton.focus(shared), table.focus([index])],
  };
  const adding: Step = {
    line: compileCode.add,
    text: `The rule adds ${added.length > 0 ? listText(added, defaultName) : 'no state'}, and ${outcome}.`,
    changes: [
      ...added.map((id) => automaton.addNode({ id, label: defaultName(id), spans: [rule.span] })),
      ...accepting.map((state) => automaton.update(state, { accepting: true })),
      ...edges,
      automaton.focus(added, 'new'),
      table.update(index, { cells: [shorten(rule.name, 24), String(added.length), String(shared.length)] }),
      table.focus([index]),
    ],
  };
  return [sharing, adding];
}

function ended(nfa: Nfa): Step {
  const accepting = acceptingStates(nfa);
  return {
    line: compileCode.end,
    text: `The NFA has ${plural(nfa.stateCount, 'state')}. A packet matches as soon as one of its ${plural(accepting.length, 'accepting state')} is active.`,
    changes: [automaton.focus(accepting, 'good')],
  };
}

// Union, concatenation and star: the constructions that only put automata side by side and add ε-moves.
import { range } from '../core/int-list';
import { listText, plural, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../core/trace/step';
import { overSharedAlphabet } from './alphabets';
import { EPSILON, type Nfa, NfaBuilder, type State } from './nfa';
import { nfaGraph } from './picture';

export const unionCode = pseudocode('Union', {
  first: 'copy the states and edges of A',
  second: 'copy those of B beside them',
  end: 'a run may start in either part',
});

export const concatCode = pseudocode('Concatenation', {
  start: 'put A and B side by side',
  link: 'add f —ε→ i for f accepting in A, i initial in B',
  end: 'start only in A, and accept only in B',
});

export const starCode = pseudocode('Star', {
  start: 'add a new state s, initial and accepting',
  enter: 'add s —ε→ i for each old initial state i',
  repeat: 'add f —ε→ s for each old accepting state f',
});

const MAX_COMPARED_NAMES = 2000;

/** Both automata as one, over a shared alphabet. State q of the second becomes `left.stateCount + q`. */
export function sideBySide(left: Nfa, right: Nfa, run: Run): Nfa {
  const parts = overSharedAlphabet([left, right], run);
  const builder = new NfaBuilder();
  for (const part of parts) {
    const offset = copyInto(builder, part);
    for (const state of part.initial) builder.addInitial(offset + state);
  }
  let mark: string | undefined;
  return builder.build(parts[0].alphabet, (state) => {
    if (state < left.stateCount) return left.name(state);
    mark ??= mayShareNames(left, right) ? '′' : '';
    return right.name(state - left.stateCount) + mark;
  });
}

export function union(left: Nfa, right: Nfa, run: Run): Nfa {
  const both = sideBySide(left, right, run);
  run.trace?.step(firstCopied(both, left));
  run.trace?.step({
    line: unionCode.second,
    text: `The second adds ${right.stateCount} more; no edge joins the parts.`,
    changes: [automaton.focus(range(both.stateCount).slice(left.stateCount), 'new')],
  });
  run.trace?.step({
    line: unionCode.end,
    text: `Runs start in ${listText(both.initial, both.name)}, so a word is accepted if either part accepts it.`,
    changes: [automaton.focus(both.initial)],
  });
  return both;
}

/** It links the parts by ε-moves. Merging their ends instead would let `a*` then `b*` accept `ba`. */
export function concat(left: Nfa, right: Nfa, run: Run): Nfa {
  const both = sideBySide(left, right, run);
  run.trace?.step(shown(concatCode.start, both, 'The two automata stand side by side, not yet joined.'));
  const builder = new NfaBuilder();
  copyInto(builder, both);
  for (const state of left.initial) builder.addInitial(state);
  for (const end of acceptingStates(left)) {
    builder.setAccepting(end, false);
    for (const state of right.initial) {
      const start = left.stateCount + state;
      builder.addEdge(end, EPSILON, start);
      run.grow('transitions', builder.edgeCount, 20 * run.maxStates);
      run.trace?.step(
        linked(concatCode.link, both.name, end, start, 'where a first word ends, a second may begin'),
      );
    }
  }
  const result = builder.build(both.alphabet, both.name);
  run.trace?.step(endsChosen(both, result));
  return result;
}

/** The start is a new state: an old one may have edges coming in, and then must not accept. */
export function star(nfa: Nfa, run: Run): Nfa {
  const builder = new NfaBuilder();
  copyInto(builder, nfa);
  const hub = builder.addState(true);
  builder.addInitial(hub);
  const name = (state: State): string => (state === hub ? 'start' : nfa.name(state));
  run.trace?.step(
    shown(starCode.start, builder.build(nfa.alphabet, name), 'A new state, start, accepts the empty word.'),
  );
  for (const state of nfa.initial) {
    builder.addEdge(hub, EPSILON, state);
    run.trace?.step(linked(starCode.enter, name, hub, state, 'a word of the language may begin'));
  }
  for (const state of acceptingStates(nfa)) {
    builder.addEdge(state, EPSILON, hub);
    run.trace?.step(linked(starCode.repeat, name, state, hub, 'after one word, another may follow'));
  }
  return builder.build(nfa.alphabet, name);
}

/** Copies states and edges, but not which states are initial. Returns the first new state. */
function copyInto(builder: NfaBuilder, nfa: Nfa): State {
  const offset = builder.stateCount;
  for (let state = 0; state < nfa.stateCount; state++) {
    builder.addState(nfa.accepting[state] === 1);
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
      builder.addEdge(offset + state, nfa.label[edge], offset + nfa.target[edge]);
    }
  }
  return offset;
}

function acceptingStates(nfa: Nfa): State[] {
  return range(nfa.stateCount).filter((state) => nfa.accepting[state]);
}

function mayShareNames(left: Nfa, right: Nfa): boolean {
  if (left.stateCount + right.stateCount > MAX_COMPARED_NAMES) return true;
  const taken = new Set(range(left.stateCount).map(left.name));
  return range(right.stateCount).some((state) => taken.has(right.name(state)));
}

const automaton = new GraphPanel('automaton');

function shown(line: CodeLine, nfa: Nfa, text: string): Step {
  return { line, text, changes: [automaton.open('Result', nfaGraph(nfa))] };
}

function firstCopied(both: Nfa, { stateCount }: Nfa): Step {
  return {
    line: unionCode.first,
    text: `The first automaton brings ${plural(stateCount, 'state')}.`,
    changes: [automaton.open('Result', nfaGraph(both)), automaton.focus(range(stateCount), 'new')],
  };
}

/** It changes the open picture, so that the states stay where they are. */
function endsChosen(both: Nfa, result: Nfa): Step {
  const starts = new Set(result.initial);
  const formerStarts = Array.from(both.initial).filter((state) => !starts.has(state));
  const formerEnds = acceptingStates(both).filter((state) => !result.accepting[state]);
  const [initial, accepting] = [result.initial, acceptingStates(result)].map((states) =>
    setText(states, result.name),
  );
  return {
    line: concatCode.end,
    text: `Runs now start only in ${initial}, in the first part, and accept only in ${accepting}, in the second.`,
    changes: [
      ...formerStarts.map((state) => automaton.update(state, { initial: false })),
      ...formerEnds.map((state) => automaton.update(state, { accepting: false })),
      automaton.focus([...formerStarts, ...formerEnds]),
    ],
  };
}

function linked(line: CodeLine, name: Nfa['name'], from: State, to: State, reason: string): Step {
  return {
    line,
    text: `An ε-move leads from ${name(from)} to ${name(to)}: ${reason}.`,
    changes: [automaton.addEdge(from, to, 'ε'), automaton.focusEdges([[from, to]], 'new')],
  };
}

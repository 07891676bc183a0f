// Union, concatenation and star: the constructions that only put automata side by side and add ε-moves.
import { range } from '../core/int-list';
import type { Run } from '../core/run';
import { overSharedAlphabet } from './alphabets';
import { acceptingStates, EPSILON, type Nfa, NfaBuilder, type State } from './nfa';
import * as steps from './regular-steps';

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
  if (run.trace) for (const step of steps.unionSteps(both, left.stateCount)) run.trace?.step(step);
  return both;
}

/** It links the parts by ε-moves. Merging their ends instead would let `a*` then `b*` accept `ba`. */
export function concat(left: Nfa, right: Nfa, run: Run): Nfa {
  const both = sideBySide(left, right, run);
  run.trace?.step(steps.placed(both, left));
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
        steps.linked(
          steps.concatCode.link,
          both.name,
          end,
          start,
          'where a first word ends, a second may begin',
        ),
      );
    }
  }
  const result = builder.build(both.alphabet, both.name);
  run.trace?.step(steps.startsDropped(both, left));
  run.trace?.step(steps.endsDropped(left, result));
  return result;
}

/** The start is a new state: an old one may have edges coming in, and then must not accept. */
export function star(nfa: Nfa, run: Run): Nfa {
  const builder = new NfaBuilder();
  copyInto(builder, nfa);
  const hub = builder.addState(true);
  builder.addInitial(hub);
  const name = (state: State): string => (state === hub ? 'start' : nfa.name(state));
  run.trace?.step(steps.copied(nfa));
  run.trace?.step(steps.hubAdded(nfa, hub));
  for (const state of nfa.initial) {
    builder.addEdge(hub, EPSILON, state);
    run.trace?.step(steps.linked(steps.starCode.enter, name, hub, state, 'a word of the language may begin'));
  }
  for (const state of acceptingStates(nfa)) {
    builder.addEdge(state, EPSILON, hub);
    run.trace?.step(
      steps.linked(steps.starCode.repeat, name, state, hub, 'after one word, another may follow'),
    );
  }
  run.trace?.step(steps.closed(nfa, hub));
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

function mayShareNames(left: Nfa, right: Nfa): boolean {
  if (left.stateCount + right.stateCount > MAX_COMPARED_NAMES) return true;
  const taken = new Set(range(left.stateCount).map(left.name));
  return range(right.stateCount).some((state) => taken.has(right.name(state)));
}

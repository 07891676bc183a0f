// What comes before and after every minimizer: a trimmed DFA to work on, and the merging of its classes.
import { NO_LETTER } from '../../algebra/algebra';
import { listText, plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import type { Graph } from '../../core/trace/graph-source';
import type { CodeLine, Step } from '../../core/trace/step';
import { isDeterministic } from '../determinism';
import { determinize } from '../determinize';
import { defaultName, type Nfa, type State } from '../nfa';
import { nfaGraph } from '../picture';
import { trim } from '../trim';
import { type Classes, classesOf, joinedClasses, membersOf, quotient } from './quotient';

/** A DFA in which every state is useful. A missing edge leads to the sink, which differs from all of them. */
export interface Subject {
  dfa: Nfa;
  input: Nfa;
  wasDeterministic: boolean;
}

export function subjectOf(input: Nfa, run: Run): Subject {
  return run.quietly(() => {
    const wasDeterministic = isDeterministic(input);
    const useful = trim(input, run);
    // Subsets of useful states are useful. They get numbers, since blocks of subsets would be unreadable.
    const dfa =
      wasDeterministic || useful.stateCount === 0 ? useful : { ...determinize(useful, run), name: String };
    return { dfa, input, wasDeterministic };
  });
}

/** The automaton with one state for each value of `classOf`. */
export function mergeClasses({ dfa, wasDeterministic }: Subject, classes: Classes): Nfa {
  const merged = quotient(dfa, classes);
  return wasDeterministic ? merged : { ...merged, name: defaultName };
}

export function finish(subject: Subject, classOf: Int32Array, line: CodeLine, run: Run): Nfa {
  const classes = classesOf(classOf);
  const minimal = mergeClasses(subject, classes);
  run.trace?.step(merged(subject.dfa, classOf, classes, minimal, line));
  return minimal;
}

export const automaton = new GraphPanel('automaton');
export const result = new GraphPanel('result');

const MAX_SORTED_STATES = 64;

/** Only a few states of a large set are named, so it is not worth sorting. */
export function statesText(nfa: Nfa, states: ArrayLike<number>): string {
  return setText(states.length > MAX_SORTED_STATES ? states : Int32Array.from(states).sort(), nfa.name);
}

export function prepared({ dfa, input, wasDeterministic }: Subject, line: CodeLine): Step {
  const dropped = input.stateCount - dfa.stateCount;
  const size = plural(dfa.stateCount, 'state');
  const origin = !wasDeterministic
    ? `The input is not deterministic, so the subset construction first makes this DFA of ${size}.`
    : dropped > 0
      ? `Dropping ${plural(dropped, 'state')} that no accepted word visits leaves a DFA of ${size}.`
      : `The input is a DFA of ${size}, all of them useful.`;
  return { line, text: origin, changes: [automaton.open('DFA', nfaGraph(dfa))] };
}

function grouped(nfa: Nfa, groupOf: (state: State) => number): Graph {
  const graph = nfaGraph(nfa);
  return { ...graph, nodes: graph.nodes.map((node, state) => ({ ...node, group: groupOf(state) })) };
}

/** "p can read `a` and q cannot", if the letters that the two states can read differ. */
export function oneSidedLetters(
  nfa: Nfa,
  letters: Int32Array,
  left: State,
  right: State,
): string | undefined {
  const { algebra } = nfa.alphabet;
  for (const [reads, stuck] of [
    [left, right],
    [right, left],
  ]) {
    const only = algebra.and(letters[reads], algebra.not(letters[stuck]));
    if (only !== NO_LETTER)
      return `${nfa.name(reads)} can read \`${algebra.describe(only)}\` and ${nfa.name(stuck)} cannot`;
  }
  return undefined;
}

/** The colours are those of `groupOf`, which the steps before have used. */
function merged(nfa: Nfa, groupOf: Int32Array, classes: Classes, smaller: Nfa, line: CodeLine): Step {
  const joined = joinedClasses(classes);
  const names = listText(joined, (index) => statesText(nfa, membersOf(classes, index)));
  const sizes = `${plural(nfa.stateCount, 'state')} become ${smaller.stateCount}`;
  return {
    line,
    text:
      joined.length === 0
        ? `No two of the ${plural(nfa.stateCount, 'state')} are equivalent, so nothing merges.`
        : `${joined.length === 1 ? 'The class' : 'Each of the classes'} ${names} merges into one state: ${sizes}.`,
    changes: [
      ...Array.from(groupOf, (group, state) => automaton.group([state], group)),
      result.open(
        'Minimal DFA',
        grouped(smaller, (state) => groupOf[classes.leader[state]]),
      ),
      result.focus(joined, 'new'),
    ],
  };
}

import { range } from '../../core/int-list';
import { setText } from '../../core/prose';
import { type Nfa, NfaBuilder, type State } from '../nfa';

/** An equivalence on states. Classes are numbered in the order of their least members. */
export interface Classes {
  count: number;
  classOf: Int32Array;
  /** The least member of each class. */
  leader: Int32Array;
  /** The next larger member of a state's class, or -1. */
  nextMember: Int32Array;
}

/** States with the same key share a class. Keys are below the number of states. */
export function classesOf(keyOf: Int32Array): Classes {
  const classOf = new Int32Array(keyOf.length);
  const leader = new Int32Array(keyOf.length);
  const nextMember = new Int32Array(keyOf.length).fill(-1);
  const latestWithKey = new Int32Array(keyOf.length).fill(-1);
  let count = 0;
  for (let state = 0; state < keyOf.length; state++) {
    const earlier = latestWithKey[keyOf[state]];
    latestWithKey[keyOf[state]] = state;
    if (earlier < 0) leader[count] = state;
    else nextMember[earlier] = state;
    classOf[state] = earlier < 0 ? count++ : classOf[earlier];
  }
  return { count, classOf, leader: leader.subarray(0, count), nextMember };
}

export function membersOf({ leader, nextMember }: Classes, index: number): State[] {
  const members: State[] = [];
  for (let state = leader[index]; state >= 0; state = nextMember[state]) members.push(state);
  return members;
}

/** The classes with more than one member. */
export function joinedClasses({ count, leader, nextMember }: Classes): number[] {
  return range(count).filter((index) => nextMember[leader[index]] >= 0);
}

const LONGEST_NAME = 16;

/** `q1` alone, `{q1,q3}`, or `[q1]` for a class too large to spell out. */
export function classNames(name: Nfa['name'], classes: Classes): Nfa['name'] {
  return (index) => {
    const members = membersOf(classes, index);
    if (members.length === 1) return name(members[0]);
    const listed = setText(members, name);
    return listed.length <= LONGEST_NAME && !listed.includes('{', 1) ? listed : `[${name(members[0])}]`;
  };
}

/** Each class takes the edges of its leader, so its members must be bisimilar or simulate each other. */
export function quotient(nfa: Nfa, classes: Classes): Nfa {
  const { classOf, leader } = classes;
  if (classes.count === nfa.stateCount) return { ...nfa, sketch: undefined };
  const builder = new NfaBuilder();
  for (const state of leader) {
    const source = builder.addState(nfa.accepting[state] === 1);
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
      builder.addEdge(source, nfa.label[edge], classOf[nfa.target[edge]]);
  }
  for (const state of nfa.initial) builder.addInitial(classOf[state]);
  return builder.build(nfa.alphabet, classNames(nfa.name, classes));
}

import { PairTable } from '../../../core/pair-table';
import type { Run } from '../../../core/run';
import type { Word } from '../../../transducer/word-outputs';
import { pairGraph } from '../../../transducer/word-picture';
import type { PairAlphabet } from '../../../transducer/word-transducer';
import { difference } from '../../../word/difference';
import { minimize } from '../../../word/minimize/minimize';
import { hasEpsilon, type Nfa, NfaBuilder } from '../../../word/nfa';
import { product } from '../../../word/product';
import { union } from '../../../word/regular';
import { trimmedWithoutEpsilon } from '../../../word/remove-epsilon';
import { reverse } from '../../../word/reverse';
import type { Sets } from '../system';
import { wordRounds } from './rounds';

export type WordSets = Sets<Nfa, Word>;

export function wordSets(alphabet: PairAlphabet, run: Run): WordSets {
  const { letters, names } = alphabet;
  const minimal = (build: () => Nfa): Nfa =>
    run.quietly(() => {
      const nfa = build();
      return inBreadthFirstOrder(
        minimize(hasEpsilon(nfa) ? trimmedWithoutEpsilon(nfa, run) : nfa, run),
        alphabet,
      );
    });
  const mirrors = new WeakMap<Nfa, Nfa>();
  const mirrored = (set: Nfa): Nfa => {
    const mirror = mirrors.get(set) ?? run.quietly(() => reverse(set, run));
    mirrors.set(set, mirror);
    return mirror;
  };
  return {
    measure: 'length',
    minimal: (set) => minimal(() => set),
    everything() {
      const builder = new NfaBuilder();
      builder.addInitial(builder.addState(true));
      for (const letter of names.keys()) builder.addEdge(0, letter, 0);
      return builder.build(letters);
    },
    union(left, right) {
      if (left.stateCount === 0) return right;
      return right.stateCount === 0 ? left : minimal(() => union(left, right, run));
    },
    intersection: (left, right) => minimal(() => product(left, right, run)),
    difference: (left, right) => minimal(() => difference(left, right, run)),
    meets: (left, right) =>
      run.quietly(() => product(left, right, run, { stopsAtAccepting: true })).accepting.includes(1),
    equal: (left, right) =>
      (['accepting', 'edgeStart', 'label', 'target'] as const).every(
        (key) =>
          left[key].length === right[key].length && left[key].every((value, at) => value === right[key][at]),
      ),
    collapse(set, classOf, classCount) {
      const builder = new NfaBuilder();
      for (let merged = 0; merged < classCount; merged++) builder.addState();
      for (const state of set.initial) builder.addInitial(classOf[state]);
      for (let state = 0; state < set.stateCount; state++) {
        if (set.accepting[state]) builder.setAccepting(classOf[state]);
        for (let edge = set.edgeStart[state]; edge < set.edgeStart[state + 1]; edge++)
          builder.addEdge(classOf[state], set.label[edge], classOf[set.target[edge]]);
      }
      return builder.build(letters);
    },
    sorts: (set) => new Int32Array(set.stateCount),
    forEachLabel(set, predicate, isBackward, visit) {
      const pairs = isBackward
        ? reachedPairs(set, predicate, run)
        : reachedPairs(mirrored(set), mirrored(predicate), run);
      for (let pair = 0; pair < pairs.size; pair++) visit(pairs.first(pair), pairs.second(pair));
    },
    rounds: (set, bound, languages) =>
      wordRounds(languages.startsWith('backward') ? mirrored(set) : set, bound, languages, names, run),
    member: shortestMember,
    singleton(word) {
      const builder = new NfaBuilder();
      builder.addInitial(builder.addState());
      word.forEach((letter, position) => builder.addEdge(position, letter, builder.addState()));
      builder.setAccepting(word.length);
      return builder.build(letters);
    },
    text: (word) => word.map((letter) => names[letter]).join(' '),
    graph: (set) => pairGraph(alphabet, set),
  };
}

/** Minimal DFAs that are numbered so have equal languages exactly if they have equal arrays. */
function inBreadthFirstOrder(dfa: Nfa, { letters }: PairAlphabet): Nfa {
  const builder = new NfaBuilder();
  const queue = [...dfa.initial];
  const renamed = new Int32Array(dfa.stateCount).fill(-1);
  for (const state of queue) builder.addInitial((renamed[state] = 0));
  for (const state of queue) {
    const source = builder.addState(dfa.accepting[state] === 1);
    for (let edge = dfa.edgeStart[state]; edge < dfa.edgeStart[state + 1]; edge++) {
      const target = dfa.target[edge];
      if (renamed[target] < 0) renamed[target] = queue.push(target) - 1;
      builder.addEdge(source, dfa.label[edge], renamed[target]);
    }
  }
  return builder.build(letters);
}

/** In breadth-first order, the first edge into a state is on a shortest way to it. */
function shortestMember(dfa: Nfa): Word {
  const ways: { source: number; letter: number }[] = [];
  for (let source = 0; source < dfa.stateCount; source++) {
    for (let edge = dfa.edgeStart[source]; edge < dfa.edgeStart[source + 1]; edge++)
      ways[dfa.target[edge]] ??= { source, letter: dfa.label[edge] };
  }
  const word: number[] = [];
  for (let state = dfa.accepting.indexOf(1); state > 0; state = ways[state].source)
    word.push(ways[state].letter);
  return word.reverse();
}

/** The states of the product, without its edges. */
function reachedPairs(left: Nfa, right: Nfa, run: Run): PairTable {
  const pairs = new PairTable();
  for (const state of left.initial) for (const other of right.initial) pairs.intern(state, other);
  for (let pair = 0; pair < pairs.size; pair++) {
    run.grow('labels', pairs.size);
    const state = pairs.first(pair);
    const end = right.edgeStart[pairs.second(pair) + 1];
    let first = right.edgeStart[pairs.second(pair)];
    for (let edge = left.edgeStart[state]; edge < left.edgeStart[state + 1]; edge++) {
      while (first < end && right.label[first] < left.label[edge]) first++;
      for (let other = first; other < end && right.label[other] === left.label[edge]; other++)
        pairs.intern(left.target[edge], right.target[other]);
    }
  }
  return pairs;
}

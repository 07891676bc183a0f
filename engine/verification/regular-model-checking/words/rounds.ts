import { Buckets } from '../../../core/buckets';
import { IntList } from '../../../core/int-list';
import { wordText } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { defaultName, type Nfa, NfaBuilder } from '../../../word/nfa';
import type { Languages } from '../settings';
import type { Round } from '../system';

/** The class of the virtual sink, and of every state that accepts nothing within the bound. */
const NOTHING = 0;

const RELATIONS: Record<Languages, string> = {
  forward: 'is accepted from',
  backward: 'leads from the start to',
  'forward-trace': 'can be read from',
  'backward-trace': 'is on some way into',
};

/** Moore's refinement, cut off after `bound` rounds. For backward languages, `nfa` is the mirror image of the set. */
export function wordRounds(
  nfa: Nfa,
  bound: number,
  languages: Languages,
  names: readonly string[],
  run: Run,
): Round[] {
  const isBackward = languages.startsWith('backward');
  const dfa = isBackward ? subsetsFromEachState(nfa, bound, run) : nfa;
  const levels: Int32Array[] = [
    Int32Array.from(dfa.accepting, (accepts) => (languages.endsWith('trace') ? 1 : accepts)),
  ];
  for (let known = new Set([NOTHING, ...levels[0]]).size; levels.length <= bound; ) {
    const { classOf, count } = nextLevel(dfa, levels[0], levels[levels.length - 1], run);
    levels.push(classOf);
    if (count === known) break;
    known = count;
  }
  return levels.map((classOf, level) => ({
    classOf: classOf.subarray(0, nfa.stateCount),
    difference(left, right) {
      const { word, isLeft } = separatingWord(dfa, levels.slice(0, level + 1), left, right, names.length);
      const text = (isBackward ? word.reverse() : word).map((letter) => names[letter]).join(' ');
      return `${wordText(text)} ${RELATIONS[languages]} ${defaultName(isLeft ? left : right)} only`;
    },
  }));
}

function nextLevel(
  dfa: Nfa,
  accepts: Int32Array,
  before: Int32Array,
  run: Run,
): { classOf: Int32Array; count: number } {
  const signatures = new SequenceTable();
  signatures.intern([0]);
  const signature = new IntList();
  const classOf = accepts.map((accepting, state) => {
    run.tick();
    signature.length = 0;
    signature.push(accepting);
    for (let edge = dfa.edgeStart[state]; edge < dfa.edgeStart[state + 1]; edge++) {
      if (before[dfa.target[edge]] === NOTHING) continue;
      signature.push(dfa.label[edge]);
      signature.push(before[dfa.target[edge]]);
    }
    return signatures.intern(signature.data, 0, signature.length);
  });
  return { classOf, count: signatures.size };
}

/** The subset construction from every single state at once, to the given depth. State q is the subset {q}. */
function subsetsFromEachState(nfa: Nfa, depth: number, run: Run): Nfa {
  const subsets = new SequenceTable();
  for (let state = 0; state < nfa.stateCount; state++) subsets.intern([state]);
  const builder = new NfaBuilder();
  const targets = new Buckets();
  for (let subset = 0, level = 0, levelEnd = subsets.size; subset < subsets.size; subset++) {
    if (subset === levelEnd) [level, levelEnd] = [level + 1, subsets.size];
    const members = subsets.get(subset);
    run.grow('subsets', subsets.size);
    run.tick(members.length);
    builder.addState(members.some((state) => nfa.accepting[state] === 1));
    if (level === depth) continue;
    targets.clear();
    for (const state of members) {
      for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
        targets.add(nfa.label[edge], nfa.target[edge]);
    }
    // The mirror image of a DFA enters a state at most once on a letter, so there are no repeats.
    for (const letter of targets.keys.toArray().sort())
      builder.addEdge(subset, letter, subsets.intern(Int32Array.from(targets.valuesOf(letter)).sort()));
  }
  return builder.build(nfa.alphabet);
}

function separatingWord(
  dfa: Nfa,
  levels: readonly Int32Array[],
  left: number,
  right: number,
  letterCount: number,
): { word: number[]; isLeft: boolean } {
  const classAt = (level: number, state: number): number => (state < 0 ? NOTHING : levels[level][state]);
  const word: number[] = [];
  let states = [left, right];
  for (let level = levels.length - 2; classAt(0, states[0]) === classAt(0, states[1]); level--) {
    for (let letter = 0; letter < letterCount; letter++) {
      const next = states.map((state) => successor(dfa, state, letter));
      if (classAt(level, next[0]) === classAt(level, next[1])) continue;
      word.push(letter);
      states = next;
      break;
    }
  }
  return { word, isLeft: classAt(0, states[0]) !== NOTHING };
}

/** Where a DFA goes on a letter. -1 is the sink. */
export function successor(dfa: Nfa, state: number, letter: number): number {
  if (state < 0) return -1;
  for (let edge = dfa.edgeStart[state]; edge < dfa.edgeStart[state + 1]; edge++)
    if (dfa.label[edge] === letter) return dfa.target[edge];
  return -1;
}

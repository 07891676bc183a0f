// The plain Fribourg construction as one would first write it: arrays of states, and tuples keyed by their text.
import { addTo } from '../../../engine/core/collections';

interface ColouredSet {
  states: string[];
  /** -1 in the upper part. */
  colour: number;
}

type Tuple = ColouredSet[];

export interface NamedBuchi {
  initial: string[];
  accepting: Set<string>;
  letters: string[];
  /** Keyed by "state letter". */
  successors: Map<string, string[]>;
}

/** Reads the simplest `.ba` texts: one initial state, edges, and accepting states. */
export function parseNamedBuchi(text: string): NamedBuchi {
  const [initial, ...lines] = text.trim().split('\n');
  const edges = lines.filter((line) => line.includes('->')).map((line) => line.split(/,|->/));
  const successors = new Map<string, string[]>();
  for (const [letter, source, target] of edges) addTo(successors, `${source} ${letter}`, target);
  return {
    initial: [initial],
    accepting: new Set(lines.filter((line) => !line.includes('->'))),
    letters: [...new Set(edges.map(([letter]) => letter))],
    successors,
  };
}

function colouredSuccessor(buchi: NamedBuchi, tuple: Tuple, letter: string): Tuple {
  const watched = tuple.some(({ colour }) => colour === 2) ? 1 : 2;
  const placed = new Set<string>();
  const children: Tuple = [];
  for (const { states, colour } of tuple.toReversed()) {
    const left: string[] = [];
    const right: string[] = [];
    for (const state of states) {
      for (const next of buchi.successors.get(`${state} ${letter}`) ?? []) {
        if (!placed.has(next)) (buchi.accepting.has(next) ? right : left).push(next);
        placed.add(next);
      }
    }
    const rightColour = colour === 2 ? 2 : watched;
    if (right.length > 0) children.push({ states: right.sort(), colour: rightColour });
    if (left.length > 0) children.push({ states: left.sort(), colour: colour <= 0 ? 0 : rightColour });
  }
  return children.reverse();
}

export function stringKeyedFribourg(buchi: NamedBuchi): { states: number; transitions: number } {
  const tuples: Tuple[] = [];
  const numbers = new Map<string, number>();
  const edges: [source: number, letter: string, target: number][] = [];
  const numberOf = (tuple: Tuple): number => {
    const key = tuple.map(({ states, colour }) => `${states.join(',')}:${colour}`).join('|');
    const number = numbers.get(key) ?? tuples.push(tuple) - 1;
    numbers.set(key, number);
    return number;
  };
  numberOf([{ states: buchi.initial, colour: -1 }]);
  for (const [source, tuple] of tuples.entries()) {
    const isUpper = tuple.every(({ colour }) => colour < 0);
    for (const letter of buchi.letters) {
      const next = colouredSuccessor(buchi, tuple, letter);
      if (isUpper) edges.push([source, letter, numberOf(next.map(({ states }) => ({ states, colour: -1 })))]);
      if (next.length > 0) edges.push([source, letter, numberOf(next)]);
    }
  }
  return { states: tuples.length, transitions: edges.length };
}

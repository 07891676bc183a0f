// The atomic relations, each as a tiny machine. atom-table.ts turns one into transitions over real tracks.
import type { Guard } from '../../algebra/algebra';

/** The first state. States after NO are a relation's own. */
export const WAITING = 0;
/** Sinks. */
export const YES = 1;
export const NO = 2;
const ENDED = 3;

export interface Relation {
  key: string;
  /** So many operands, from the first, are positions. The bit of one is set once, on the letter where it lies. */
  positionCount: number;
  /** Never called in a sink. `satisfies` says whether the letter satisfies `predicate`. */
  step(state: number, bits: readonly boolean[], satisfies: boolean): number;
  /** The states besides YES in which it holds. */
  holdsIn?: readonly number[];
  text: (operands: readonly string[]) => string;
  negatedText?: (operands: readonly string[]) => string;
  predicate?: Guard;
  /** It reads the letter of the Booleans, which the others skip. */
  readsBooleans?: boolean;
  /** It speaks of the word as it is. The others speak of numbers, as if zeros followed for ever. */
  seesEnd?: boolean;
}

const verdict = (holds: boolean): number => (holds ? YES : NO);

export const LESS: Relation = {
  key: '<',
  positionCount: 2,
  step: (state, [left, right]) => (right ? NO : left ? YES : state),
  text: ([left, right]) => `${left} < ${right}`,
  negatedText: ([left, right]) => `${right} <= ${left}`,
};

export const EQUAL: Relation = {
  key: '=',
  positionCount: 2,
  step: (state, [left, right]) => (left || right ? verdict(left && right) : state),
  text: ([left, right]) => `${left} = ${right}`,
  negatedText: ([left, right]) => `${left} ~= ${right}`,
};

export const MEMBER: Relation = {
  key: 'in',
  positionCount: 1,
  step: (state, [position, set]) => (position ? verdict(set) : state),
  text: ([position, set]) => `${position} in ${set}`,
  negatedText: ([position, set]) => `${position} notin ${set}`,
};

/** The position lies within the word. For a variable: its track has a 1. */
export const PRESENT: Relation = {
  key: 'present',
  positionCount: 1,
  step: (state, [position]) => (position ? YES : state),
  text: ([position]) => `present(${position})`,
  seesEnd: true,
};

export const BOOLEAN: Relation = {
  key: 'boolean',
  positionCount: 0,
  step: (_, [bit]) => verdict(bit),
  text: ([name]) => name,
  readsBooleans: true,
};

export const HAS_BOOLEANS: Relation = {
  ...BOOLEAN,
  key: 'booleans',
  step: () => YES,
  text: () => 'the Booleans are read',
};

export const ALL_POSITIONS: Relation = {
  key: 'allpos',
  positionCount: 0,
  step: (state, [set]) => (set ? state : NO),
  holdsIn: [WAITING],
  text: ([set]) => `allpos ${set}`,
};

export const LAST_POSITION: Relation = {
  key: 'lastpos',
  positionCount: 1,
  step: (state, [position]) => (state === ENDED ? NO : position ? ENDED : state),
  holdsIn: [ENDED],
  text: ([position]) => `lastpos ${position}`,
};

// The set of `allpos` matters only where it is an initial segment. The next two read just its first 0, and so need not
// tell apart the words in which it has gaps.

export const INSIDE: Relation = {
  ...MEMBER,
  key: 'inside',
  step: (state, [position, all]) => (!all ? NO : position ? YES : state),
};

export const WITHIN: Relation = {
  key: 'within',
  positionCount: 0,
  step: (state, [set, all]) => (state === WAITING && all ? state : set ? NO : ENDED),
  holdsIn: [WAITING, ENDED],
  text: ([set, all]) => `${set} sub ${all}`,
};

/** A condition on the bits of some sets that holds at every position. It must hold where all are 0. */
export function pointwise(
  key: string,
  holds: (bits: readonly boolean[]) => boolean,
  text: Relation['text'],
  negatedText?: Relation['text'],
): Relation {
  return {
    key,
    positionCount: 0,
    step: (state, bits) => (holds(bits) ? state : NO),
    holdsIn: [WAITING],
    text,
    negatedText,
  };
}

export const SAME_SET = pointwise(
  '#0 = #1',
  ([left, right]) => left === right,
  EQUAL.text,
  EQUAL.negatedText,
);

export interface LetterTest {
  guard: Guard;
  text: string;
  isOfSet: boolean;
  /** The second operand is the set of all positions. Without it, the word ends where its letters do. */
  hasEnd: boolean;
  /** After a reduction to minterms, this reads the remaining operands as the code of one. */
  decode?: (bits: readonly boolean[]) => boolean;
}

/** `[α](t)` and `[α](T)`. */
export function letterRelation({ guard, text, isOfSet, hasEnd, decode }: LetterTest): Relation {
  return {
    key: `letter ${guard} ${isOfSet}`,
    positionCount: isOfSet ? 0 : 1,
    step(state, bits, satisfies) {
      const fits = decode ? decode(bits.slice(hasEnd ? 2 : 1)) : satisfies;
      if (state === ENDED || (hasEnd && !bits[1])) return isOfSet && !bits[0] ? ENDED : NO;
      if (!bits[0]) return state;
      return isOfSet && fits ? state : verdict(fits);
    },
    holdsIn: isOfSet ? [WAITING, ENDED] : [],
    text: ([operand]) => `${text}(${operand})`,
    predicate: decode ? undefined : guard,
    seesEnd: true,
  };
}

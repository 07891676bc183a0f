// An alternating automaton as a circuit, whose `bad` output can be reached exactly if the language is not empty.
import type { Guard } from '../algebra/algebra';
import { hasBit } from '../core/bits';
import type { Run } from '../core/run';
import type { Afa } from './afa';
import { Aig, FALSE, type Literal, not, TRUE } from './aig/aig';
import type { Circuit, InputTrace, Latch } from './aig/circuit';
import { copier } from './aig/fold';
import { codeLetters } from './coded-letters';
import { finalityOf } from './final-cases';

export type Direction = 'backward' | 'forward';

/** Latch q belongs to state q. Further latches come after those. */
export interface Encoding {
  circuit: Circuit;
  wordOf(trace: InputTrace): Guard[];
  /** The values that the further latches have all along a run that counts, once it has begun. */
  runningValues: boolean[];
}

const STARTED: Latch = { name: 'started', isInverted: false };

export function encode(afa: Afa, direction: Direction, run: Run): Encoding {
  return direction === 'backward' ? encodeBackward(afa, run) : encodeForward(afa, run);
}

/**
 * The latches hold the states that accept the rest of the word, so next(q) = δ(q) and bad = I, and a trace is a word
 * reversed. Where F has several maximal models, inputs choose one at the first tick.
 */
function encodeBackward(afa: Afa, run: Run): Encoding {
  const aig = new Aig();
  const letters = codeLetters(afa.alphabet, aig);
  const { allowed, optional } = finalityOf(afa);
  const choices = new Map(
    optional.map((state, index) => [state, aig.input(letters.inputNames.length + index)]),
  );
  const latches = afa.names.map((name, state): Latch => {
    const isInverted = hasBit(allowed, state) && !choices.has(state);
    return { name, isInverted, helpfulValue: !isInverted };
  });
  const stored = latches.map(({ isInverted }, latch) => aig.state(latch) ^ Number(isInverted));
  const under = (state: (index: number) => Literal): ((formula: Literal) => Literal) =>
    copier(afa.aig, aig, { state, input: letters.atom }, run);

  const isModel = under((state) => choices.get(state) ?? (hasBit(allowed, state) ? TRUE : FALSE))(afa.final);
  const current = under((state) => {
    const choice = choices.get(state);
    return choice === undefined
      ? stored[state]
      : aig.ite(aig.state(stored.length), stored[state], aig.and(choice, isModel));
  });
  const next = afa.delta.map(
    (formula, state) => aig.and(letters.hasLetter, current(formula)) ^ Number(latches[state].isInverted),
  );
  const extra = optional.length > 0 ? [STARTED] : [];
  return {
    circuit: {
      aig,
      inputNames: [...letters.inputNames, ...optional.map((state) => `end in ${afa.names[state]}`)],
      latches: [...latches, ...extra],
      next: [...next, ...extra.map(() => TRUE)],
      bad: afa.final === FALSE ? FALSE : current(afa.initial),
    },
    wordOf: (trace) =>
      trace
        .slice(0, -1)
        .map((inputs) => letters.letterOf((input) => inputs[input] === 1))
        .reverse(),
    runningValues: extra.map(() => true),
  };
}

/**
 * The latches hold a case, and inputs guess the next one. The first tick loads a model of I; from then on each state
 * of the case needs its formula to hold. A wrong guess sets `sink` for good.
 */
function encodeForward(afa: Afa, run: Run): Encoding {
  const aig = new Aig();
  const letters = codeLetters(afa.alphabet, aig);
  const states = afa.names.map((_, state) => aig.state(state));
  const [started, sink] = [aig.state(states.length), aig.state(states.length + 1)];
  const guesses = states.map((_, state) => aig.input(letters.inputNames.length + state));
  const [now, then] = [states, guesses].map((values) =>
    copier(afa.aig, aig, { state: (state) => values[state], input: letters.atom }, run),
  );
  const moves = afa.delta.map((formula, state) => aig.or(not(states[state]), then(formula)));
  const isValid = aig.ite(started, aig.all([letters.hasLetter, ...moves]), then(afa.initial));
  return {
    circuit: {
      aig,
      inputNames: [...letters.inputNames, ...afa.names.map((name) => `guess ${name}`)],
      latches: [
        ...afa.names.map((name) => ({ name, isInverted: false, helpfulValue: false })),
        STARTED,
        { name: 'sink', isInverted: false, helpfulValue: false },
      ],
      next: [...guesses, TRUE, aig.or(sink, not(isValid))],
      bad: aig.all([started, not(sink), now(afa.final)]),
    },
    wordOf: (trace) => trace.slice(1, -1).map((inputs) => letters.letterOf((input) => inputs[input] === 1)),
    runningValues: [true, false],
  };
}

// In files, a packet NFA is a word automaton whose symbols are the numerals 0 to 256.
import type { Guard } from '../algebra/algebra';
import { LetterAlgebra } from '../algebra/letters';
import { rangesMembers, rangesSize, uniteAllRanges } from '../algebra/ranges';
import { inputError } from '../core/errors';
import { range } from '../core/int-list';
import { shorten } from '../core/prose';
import type { Run } from '../core/run';
import { withMergedEdges } from '../word/alphabets';
import { Labels, type Nfa } from '../word/nfa';
import { removeEpsilon } from '../word/remove-epsilon';
import { byteSets, END_MARK } from './bytes';
import { forEachEdge, PacketBuilder } from './packet-nfa';

function refuse(found: string): never {
  throw inputError(`An automaton for packets has the decimal symbols 0 to 256, but this one has ${found}.`);
}

function symbolsOf(algebra: LetterAlgebra, guard: Guard): Guard {
  const { characters, names } = algebra.parts(guard);
  if (rangesSize(characters) > 10) refuse(`\`${algebra.describe(guard)}\``);
  const numerals = [...rangesMembers(characters).map((letter) => algebra.nameOf(letter)), ...names];
  const wrong = numerals.find((numeral) => !/^\d+$/.test(numeral) || Number(numeral) > END_MARK);
  if (wrong !== undefined) refuse(`\`${shorten(wrong, 24)}\``);
  return byteSets.of(uniteAllRanges(numerals.map((numeral) => [Number(numeral), Number(numeral) + 1])));
}

/** States are numbered as people count their names (q2 before q10), since ties in a ranking go by number. */
export function fromDecimalSymbols(input: Nfa, run: Run): Nfa {
  const { algebra } = input.alphabet;
  if (!(algebra instanceof LetterAlgebra)) refuse(algebra.title);
  const nfa = withMergedEdges(removeEpsilon(input, run), run);
  const keys = range(nfa.stateCount).map((state) =>
    nfa.name(state).replace(/\d+/g, (digits) => digits.padStart(12, '0')),
  );
  const order = range(nfa.stateCount).sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
  const numberOf = new Int32Array(nfa.stateCount);
  const builder = new PacketBuilder();
  for (const state of order) numberOf[state] = builder.states.addState(nfa.accepting[state] === 1);
  for (const state of nfa.initial) builder.states.addInitial(numberOf[state]);
  const translated: Guard[] = [];
  forEachEdge(nfa, (source, guard, target) => {
    run.tick();
    translated[guard] ??= symbolsOf(algebra, guard);
    builder.addMove(numberOf[source], translated[guard], numberOf[target]);
  });
  return builder.finish(run, (state) => nfa.name(order[state]));
}

export function toDecimalSymbols(nfa: Nfa): Nfa {
  const algebra = new LetterAlgebra(true);
  const numerals = range(END_MARK + 1).map((symbol) =>
    algebra.ranges(algebra.symbol(String(symbol))).slice(),
  );
  const labels = new Labels(algebra);
  for (const guard of nfa.alphabet.guards) {
    const members = rangesMembers(byteSets.ranges(guard));
    labels.of(algebra.of(uniteAllRanges(members.map((symbol) => numerals[symbol]))));
  }
  // A merged state is written under the name of its first member, which other tools read without quotes.
  const name = (state: number): string => /^[[{]+(q\d+)/.exec(nfa.name(state))?.[1] ?? nfa.name(state);
  return { ...nfa, name, alphabet: labels.alphabet() };
}

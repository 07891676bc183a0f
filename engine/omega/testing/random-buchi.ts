import fc from 'fast-check';
import { FALSE } from '../../algebra/bdd/diagrams';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { type Alphabet, type Label, type Letter, Symbols } from '../alphabet';
import { type Buchi, materialize, withJoinedEdges } from '../buchi';
import { type Lasso, nextPosition } from '../lasso';
import { hasMark } from '../marks';
import { Valuations } from '../valuations';

export const SYMBOLS = new Symbols(['a', 'b']);
export const VALUATIONS = new Valuations(['p', 'q'], new Run());

/** One of two symbols, or the function whose truth table is `choice`. */
function labelFor(alphabet: Alphabet, choice: number): Label {
  if (alphabet.kind === 'symbols') return choice % 2;
  const { bdds } = alphabet;
  const minterm = (bits: number): Label =>
    bdds.and(bdds.literal(0, (bits & 1) > 0), bdds.literal(1, (bits & 2) > 0));
  return range(4).reduce(
    (label, bits) => ((choice >> bits) & 1 ? bdds.or(label, minterm(bits)) : label),
    FALSE,
  );
}

export interface Shape {
  alphabet?: Alphabet;
  maxStates?: number;
}

/** With accepting states or up to two marks on edges, and one or two initial states. */
export function randomBuchi({ alphabet = SYMBOLS, maxStates = 4 }: Shape = {}): fc.Arbitrary<Buchi> {
  const uniform = (max: number): fc.Arbitrary<number> => fc.noBias(fc.nat(max));
  return uniform(maxStates - 1).chain((last) => {
    const edge = fc.record({ choice: uniform(15), target: uniform(last), marks: uniform(3) });
    const state = fc.record({ accepts: fc.boolean(), edges: fc.array(edge, { maxLength: 5, size: 'max' }) });
    return fc
      .noBias(
        fc.record({
          states: fc.array(state, { minLength: last + 1, maxLength: last + 1 }),
          secondInitial: fc.oneof(fc.constant(0), uniform(last)),
          acceptance: fc.constantFrom('states' as const, 'states' as const, 0, 1, 1, 2),
        }),
      )
      .map(({ states, secondInitial, acceptance }) => {
        const onStates = acceptance === 'states';
        const lazy = withJoinedEdges({
          alphabet,
          markCount: onStates ? 1 : acceptance,
          initial: [...new Set([0, secondInitial])],
          size: () => states.length,
          name: (index) => `q${index}`,
          isAccepting: onStates ? (index) => states[index].accepts : undefined,
          expand(index, emit) {
            for (const { choice, target, marks } of states[index].edges)
              emit(
                labelFor(alphabet, choice),
                target,
                onStates ? Number(states[index].accepts) : marks % 2 ** acceptance,
              );
          },
        });
        return materialize(lazy, new Run());
      });
  });
}

export function randomOverEither(maxStates = 4): fc.Arbitrary<Buchi> {
  return fc.oneof(
    randomBuchi({ maxStates }),
    randomBuchi({ alphabet: VALUATIONS, maxStates: maxStates - 1 }),
  );
}

export function randomPair(maxStates = 4): fc.Arbitrary<[Buchi, Buchi]> {
  const [overSymbols, overValuations] = [
    randomBuchi({ maxStates }),
    randomBuchi({ alphabet: VALUATIONS, maxStates: maxStates - 1 }),
  ];
  return fc.oneof(fc.tuple(overSymbols, overSymbols), fc.tuple(overValuations, overValuations));
}

export function lettersOf(alphabet: Alphabet): Letter[] {
  if (alphabet.kind === 'symbols') return range(alphabet.names.length);
  const propositions = range(alphabet.names.length);
  return range(2 ** propositions.length).map((bits) =>
    alphabet.letterWith(propositions.filter((index) => (bits >> index) & 1)),
  );
}

/** Every lasso of up to four letters over two, and of up to two over more. */
export function shortLassos(
  alphabet: Alphabet,
  maxLength = lettersOf(alphabet).length <= 2 ? 4 : 2,
): Lasso[] {
  const lassos: Lasso[] = [];
  let words: Letter[][] = [[]];
  for (let length = 1; length <= maxLength; length++) {
    words = words.flatMap((word) => lettersOf(alphabet).map((letter) => [...word, letter]));
    for (const letters of words) for (const loopStart of range(length)) lassos.push({ letters, loopStart });
  }
  return lassos;
}

/** Membership by the Emerson-Lei fixpoint on pairs of state and position. It shares no code with the searches. */
export function acceptsByFixpoint(buchi: Buchi, word: Lasso): boolean {
  const width = word.letters.length;
  const edges: { from: number; to: number; edge: number }[] = [];
  const starts = buchi.initial.map((state) => state * width);
  const reached = new Set(starts);
  for (const from of reached) {
    const [state, position] = [Math.floor(from / width), from % width];
    for (let edge = buchi.edgeStart[state]; edge < buchi.edgeStart[state + 1]; edge++) {
      if (!buchi.alphabet.reads(buchi.label[edge], word.letters[position])) continue;
      const to = buchi.target[edge] * width + nextPosition(word, position);
      edges.push({ from, to, edge });
      reached.add(to);
    }
  }
  edges.reverse();
  let fair = reached;
  for (let before = -1; before !== fair.size; ) {
    before = fair.size;
    for (const mark of range(Math.max(1, buchi.markCount))) {
      const leading = new Set<number>();
      for (let known = -1; known !== leading.size; ) {
        known = leading.size;
        for (const { from, to, edge } of edges) {
          const isMarked = buchi.markCount === 0 || hasMark(buchi.marks[edge], mark);
          if (fair.has(from) && (leading.has(to) || (isMarked && fair.has(to)))) leading.add(from);
        }
      }
      fair = leading;
    }
  }
  return fair.size > 0;
}

/** Which short lassos the automaton accepts. */
export function fingerprint(buchi: Buchi): boolean[] {
  return shortLassos(buchi.alphabet).map((word) => acceptsByFixpoint(buchi, word));
}

import { limitError, unsupportedError } from '../../../core/errors';
import { range } from '../../../core/int-list';
import { PairTable } from '../../../core/pair-table';
import type { Run } from '../../../core/run';
import { synchronize } from '../../../transducer/synchronize';
import { PairAlphabet } from '../../../transducer/word-transducer';
import { relabel } from '../../../word/alphabets';
import { type Nfa, NfaBuilder } from '../../../word/nfa';
import { type WordSystem, wordSystem } from './system';

const MAX_LETTERS = 64;

/**
 * The system whose configurations are pairs (first word, present word), so that its reachable set is τ* (section 3.1).
 * With n letters, the pair of a and b is the letter a·n + b.
 */
export function relationSystem(system: WordSystem, run: Run): WordSystem {
  const { names } = system.alphabet;
  const count = names.length;
  if (count > MAX_LETTERS)
    throw limitError(`The reachability relation takes at most ${MAX_LETTERS} letters.`);
  const alphabet = new PairAlphabet(names.flatMap((first) => names.map((present) => `${first}/${present}`)));
  const letters = range(count);

  const rules = system.rules.map(({ name, transducer }) => {
    const inStep = synchronize(transducer, run);
    if (!inStep)
      throw unsupportedError(
        `The reachability relation needs rules that keep the length, and \`${name}\` does not.`,
      );
    const used = new Set(inStep.automaton.label);
    const lifted = system.alphabet.pairs.guards.map((_, label) => {
      const [input, output] = [system.alphabet.input(label), system.alphabet.output(label)];
      return used.has(label)
        ? letters.map((first) => alphabet.label(first * count + input, first * count + output))
        : [];
    });
    return { name, content: relabel(inStep.automaton, alphabet.pairs, lifted, run) };
  });
  const diagonal = letters.map((letter) => [letter * count + letter]);
  const identity = relabel(system.sets.everything(), alphabet.letters, diagonal, run);
  const bad = sideBySide(system, alphabet, run);
  return wordSystem(
    {
      alphabet,
      rules,
      initial: [{ name: 'identity', content: identity }],
      bad: [{ name: 'bad', content: bad }],
    },
    run,
  );
}

/** The pairs of an initial and a bad word of one length. */
function sideBySide(
  { initial, bad, alphabet: { names } }: WordSystem,
  alphabet: PairAlphabet,
  run: Run,
): Nfa {
  const pairs = new PairTable();
  const builder = new NfaBuilder();
  for (const first of initial.initial)
    for (const present of bad.initial) builder.addInitial(pairs.intern(first, present));
  for (let pair = 0; pair < pairs.size; pair++) {
    run.grow('product states', pairs.size);
    const [first, present] = [pairs.first(pair), pairs.second(pair)];
    builder.addState(initial.accepting[first] === 1 && bad.accepting[present] === 1);
    for (let edge = initial.edgeStart[first]; edge < initial.edgeStart[first + 1]; edge++) {
      for (let other = bad.edgeStart[present]; other < bad.edgeStart[present + 1]; other++) {
        const letter = initial.label[edge] * names.length + bad.label[other];
        builder.addEdge(pair, letter, pairs.intern(initial.target[edge], bad.target[other]));
      }
    }
  }
  return builder.build(alphabet.letters);
}

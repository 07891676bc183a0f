// The operations that make a word automaton from others.
import { complement, complementCode } from '../../word/complement';
import { complete } from '../../word/complete';
import { determinize, determinizeCode } from '../../word/determinize';
import { difference, differenceCode } from '../../word/difference';
import { product } from '../../word/product';
import { productCode } from '../../word/product-steps';
import { concat, star, union } from '../../word/regular';
import { concatCode, starCode, unionCode } from '../../word/regular-steps';
import { removeEpsilon, removeEpsilonCode } from '../../word/remove-epsilon';
import { reverse, reverseCode } from '../../word/reverse';
import { trim, trimCode } from '../../word/trim';
import { defineOperation } from '../operation';
import type { Option } from '../options';
import { wordKind } from './kind';

export const RABIN_SCOTT = 'Michael Rabin and Dana Scott, "Finite Automata and Their Decision Problems"';
export const TEXTBOOK =
  'John Hopcroft and Jeffrey Ullman, "Introduction to Automata Theory, Languages, and Computation"';

const sinkOption = {
  type: 'boolean',
  id: 'sink',
  title: 'Show the sink',
  help: 'Adds the empty set ∅ as a state, so that every state has an edge on every letter.',
  default: false,
} as const satisfies Option;

const determinizeOperation = defineOperation({
  id: 'determinize',
  title: 'Determinize',
  summary: 'A DFA for the same language.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['minimize', 'complement'],
  algorithms: [
    {
      id: 'subset',
      title: 'Subset construction',
      description:
        'Each DFA state is a set of states that one word can reach. Only the sets that occur are built.',
      complexity: 'O(2ⁿ) states',
      citation: RABIN_SCOTT,
      pseudocode: determinizeCode,
      options: [sinkOption],
      run([nfa], { run, options }) {
        const dfa = determinize(nfa, run);
        return { result: wordKind.of(options.get(sinkOption) ? complete(dfa, run) : dfa) };
      },
    },
  ],
});

const removeEpsilonOperation = defineOperation({
  id: 'remove-epsilon',
  title: 'Remove ε-moves',
  summary: 'The same states and language, with no ε-move.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['trim', 'determinize'],
  algorithms: [
    {
      id: 'closure',
      title: 'ε-closures',
      description: 'Each state takes over the edges and the acceptance of the states that its ε-moves reach.',
      complexity: 'O(states × transitions)',
      citation: TEXTBOOK,
      pseudocode: removeEpsilonCode,
      run: ([nfa], { run }) => ({ result: wordKind.of(removeEpsilon(nfa, run)) }),
    },
  ],
});

const complementOperation = defineOperation({
  id: 'complement',
  title: 'Complement',
  summary: 'The words over its alphabet that the automaton rejects.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['minimize'],
  algorithms: [
    {
      id: 'subset',
      title: 'Determinize and swap',
      description: 'Determinizes if it must, adds a sink, and swaps accepting and rejecting states.',
      complexity: 'O(2ⁿ) states; linear for a DFA',
      citation: RABIN_SCOTT,
      pseudocode: complementCode,
      run: ([nfa], { run }) => ({ result: wordKind.of(complement(nfa, run)) }),
    },
  ],
});

const unionOperation = defineOperation({
  id: 'union',
  title: 'Union',
  summary: 'The words that either automaton accepts.',
  inputs: [wordKind, wordKind],
  gives: wordKind,
  next: ['determinize', 'minimize'],
  algorithms: [
    {
      id: 'side-by-side',
      title: 'Side by side',
      description: 'Takes both automata as one, with the initial states of both.',
      complexity: 'linear',
      citation: TEXTBOOK,
      pseudocode: unionCode,
      run: ([left, right], { run }) => ({ result: wordKind.of(union(left, right, run)) }),
    },
  ],
});

const intersectOperation = defineOperation({
  id: 'intersect',
  title: 'Intersection',
  summary: 'The words that both automata accept.',
  inputs: [wordKind, wordKind],
  gives: wordKind,
  next: ['trim', 'minimize', 'empty'],
  algorithms: [
    {
      id: 'product',
      title: 'Product construction',
      description:
        'Runs both automata on the same word, so a state is a pair. Only reachable pairs are built.',
      complexity: 'O(m₁ × m₂) transitions',
      citation: RABIN_SCOTT,
      pseudocode: productCode,
      run: ([left, right], { run }) => ({ result: wordKind.of(product(left, right, run)) }),
    },
  ],
});

const differenceOperation = defineOperation({
  id: 'difference',
  title: 'Difference',
  summary: 'The words that the first automaton accepts and the second rejects.',
  inputs: [wordKind, wordKind],
  gives: wordKind,
  next: ['trim', 'minimize', 'empty'],
  algorithms: [
    {
      id: 'product',
      title: 'Product with the complement',
      description:
        'Complements the second automaton over the letters of both, and intersects the first with that.',
      complexity: 'O(n₁ × 2^n₂) states',
      citation: RABIN_SCOTT,
      pseudocode: differenceCode,
      run: ([left, right], { run }) => ({ result: wordKind.of(difference(left, right, run)) }),
    },
  ],
});

const concatOperation = defineOperation({
  id: 'concat',
  title: 'Concatenation',
  summary: 'A word of the first automaton, followed by a word of the second.',
  inputs: [wordKind, wordKind],
  gives: wordKind,
  next: ['remove-epsilon', 'determinize'],
  algorithms: [
    {
      id: 'epsilon',
      title: 'Join by ε-moves',
      description: 'Links each accepting state of the first automaton to each initial state of the second.',
      complexity: 'linear, plus the links',
      citation: TEXTBOOK,
      pseudocode: concatCode,
      run: ([left, right], { run }) => ({ result: wordKind.of(concat(left, right, run)) }),
    },
  ],
});

const starOperation = defineOperation({
  id: 'star',
  title: 'Star',
  summary: 'Any number of accepted words in a row, none included.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['remove-epsilon', 'determinize'],
  algorithms: [
    {
      id: 'epsilon',
      title: 'Loop by ε-moves',
      description: 'Adds one state that starts and accepts, and to which every accepted word returns.',
      complexity: 'linear',
      citation: TEXTBOOK,
      pseudocode: starCode,
      run: ([nfa], { run }) => ({ result: wordKind.of(star(nfa, run)) }),
    },
  ],
});

const reverseOperation = defineOperation({
  id: 'reverse',
  title: 'Reverse',
  summary: 'Each accepted word, read backwards.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['determinize'],
  algorithms: [
    {
      id: 'turn-edges',
      title: 'Turn the edges',
      description: 'Turns each edge round, and swaps the initial and the accepting states.',
      complexity: 'linear',
      citation: RABIN_SCOTT,
      pseudocode: reverseCode,
      run: ([nfa], { run }) => ({ result: wordKind.of(reverse(nfa, run)) }),
    },
  ],
});

const trimOperation = defineOperation({
  id: 'trim',
  title: 'Trim',
  summary: 'The automaton without the states that no accepted word passes through.',
  inputs: [wordKind],
  gives: wordKind,
  algorithms: [
    {
      id: 'marks',
      title: 'Mark forwards, then backwards',
      description: 'Marks what the initial states reach, and then what of that leads to an accepting state.',
      complexity: 'linear',
      citation: TEXTBOOK,
      pseudocode: trimCode,
      run: ([nfa], { run }) => ({ result: wordKind.of(trim(nfa, run)) }),
    },
  ],
});

export const constructions = [
  determinizeOperation,
  removeEpsilonOperation,
  complementOperation,
  unionOperation,
  intersectOperation,
  differenceOperation,
  concatOperation,
  starOperation,
  reverseOperation,
  trimOperation,
];

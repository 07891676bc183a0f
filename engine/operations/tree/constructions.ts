import { plural } from '../../core/prose';
import { complement, complementCode } from '../../tree/complement';
import { determinize, determinizeCode } from '../../tree/determinize';
import { difference, differenceCode } from '../../tree/difference';
import { SymbolCoding } from '../../tree/encodings/coding';
import {
  codesView,
  encodeAsDiagrams,
  encodeCode,
  encodeExplicitly,
  innerNodeCount,
  sharedDiagramsView,
} from '../../tree/encodings/encode';
import { intersectionOfDiagrams } from '../../tree/encodings/intersect';
import { trimDiagrams } from '../../tree/encodings/trim';
import { unionOfDiagrams } from '../../tree/encodings/union';
import { intersect, intersectCode } from '../../tree/intersect';
import { minimize, minimizeCode } from '../../tree/minimize';
import { trim } from '../../tree/trim';
import { trimCode } from '../../tree/trim-steps';
import { union, unionCode } from '../../tree/union';
import { defineOperation, type Outcome } from '../operation';
import { treeKind } from './kind';
import { encodingOption, TATA_BOOK, VATA_PAPER } from './shared';

const unary = { inputs: [treeKind], gives: treeKind } as const;
const binary = { inputs: [treeKind, treeKind], gives: treeKind } as const;

export const constructions = [
  defineOperation({
    ...unary,
    id: 'trim',
    title: 'Trim',
    summary: 'Drops the states and rules that no accepting run uses.',
    options: [encodingOption],
    algorithms: [
      {
        id: 'marking',
        title: 'Mark up, then down',
        description:
          'Keeps the states that some tree reaches, and then those of them that lie below a final state.',
        complexity: 'O(size of the rules)',
        citation: VATA_PAPER,
        pseudocode: trimCode,
        run([automaton], { run, options }) {
          const encoding = options.get(encodingOption);
          return {
            result: treeKind.of(
              encoding === 'explicit' ? trim(automaton, run) : trimDiagrams(automaton, encoding, run),
            ),
          };
        },
      },
    ],
  }),
  defineOperation({
    ...binary,
    id: 'union',
    title: 'Union',
    summary: 'Accepts the trees that either automaton does.',
    options: [encodingOption],
    next: ['reduce', 'minimize'],
    algorithms: [
      {
        id: 'disjoint',
        title: 'Side by side',
        description:
          'Puts the two automata together with their states kept apart. On diagrams, Apply unites the leaves.',
        complexity: 'O(size of the rules)',
        citation: VATA_PAPER,
        pseudocode: unionCode,
        run([first, second], { run, options }) {
          const encoding = options.get(encodingOption);
          return {
            result: treeKind.of(
              encoding === 'explicit'
                ? union(first, second, run)
                : unionOfDiagrams(first, second, encoding, run),
            ),
          };
        },
      },
    ],
  }),
  defineOperation({
    ...binary,
    id: 'intersect',
    title: 'Intersection',
    summary: 'Accepts the trees that both automata do.',
    options: [encodingOption],
    next: ['reduce', 'empty'],
    algorithms: [
      {
        id: 'product',
        title: 'Product',
        description:
          'Pairs the rules that have the same symbol, and trims. On diagrams, Apply multiplies the leaves.',
        complexity: 'O(rules × rules)',
        citation: VATA_PAPER,
        pseudocode: intersectCode,
        run([first, second], { run, options }) {
          const encoding = options.get(encodingOption);
          return {
            result: treeKind.of(
              encoding === 'explicit'
                ? intersect(first, second, run)
                : intersectionOfDiagrams(first, second, encoding, run),
            ),
          };
        },
      },
    ],
  }),
  defineOperation({
    ...binary,
    id: 'difference',
    title: 'Difference',
    summary: 'Accepts the trees of the first automaton that the second rejects.',
    next: ['reduce', 'empty'],
    algorithms: [
      {
        id: 'product',
        title: 'Product with subsets',
        description:
          'Pairs states of the first automaton with subsets of the second, from the leaves up. It builds no complement.',
        complexity: 'Exponential in the states of the second, at worst',
        citation: TATA_BOOK,
        pseudocode: differenceCode,
        run: ([first, second], { run }) => ({ result: treeKind.of(difference(first, second, run)) }),
      },
    ],
  }),
  defineOperation({
    ...unary,
    id: 'determinize',
    title: 'Determinize',
    summary: 'Gives each tree at most one run.',
    next: ['minimize'],
    algorithms: [
      {
        id: 'subset',
        title: 'Subset construction',
        description: 'Builds, from the leaves up, the non-empty sets of states that some tree reaches.',
        complexity: 'Up to 2ⁿ states, and their tuples as rules',
        citation: TATA_BOOK,
        pseudocode: determinizeCode,
        run: ([automaton], { run }) => ({ result: treeKind.of(determinize(automaton, run)) }),
      },
    ],
  }),
  defineOperation({
    ...unary,
    id: 'minimize',
    title: 'Minimize',
    summary: 'Gives the least deterministic automaton for the same trees.',
    next: ['complement'],
    algorithms: [
      {
        id: 'hopcroft',
        title: 'Refinement by contexts',
        description:
          'Determinizes, then splits blocks of states as for words, with one-level contexts such as f(q,□) as the letters.',
        complexity: 'O(m log n) after determinizing, for a fixed arity',
        citation: 'John Hopcroft, "An n log n Algorithm for Minimizing States in a Finite Automaton"',
        pseudocode: minimizeCode,
        run: ([automaton], { run }) => ({ result: treeKind.of(minimize(automaton, run)) }),
      },
    ],
  }),
  defineOperation({
    ...unary,
    id: 'complement',
    title: 'Complement',
    summary: 'Accepts the other trees over the same alphabet.',
    algorithms: [
      {
        id: 'subset',
        title: 'Complete and swap',
        description:
          'Determinizes and minimizes, sends every missing left side to a sink, and swaps final and other states.',
        complexity: 'Up to 2ⁿ states, and all their tuples as rules',
        citation: TATA_BOOK,
        pseudocode: complementCode,
        run: ([automaton], { run }) => ({ result: treeKind.of(complement(automaton, run)) }),
      },
    ],
  }),
  defineOperation({
    ...unary,
    id: 'convert',
    title: 'Encode',
    summary: 'Shows how an encoding stores the rules. The automaton stays the same.',
    options: [encodingOption],
    isDefaultFor: () => false,
    algorithms: [
      {
        id: 'encode',
        title: 'Tables or diagrams',
        description:
          'Files each rule in tables with shared tuples, or in shared decision diagrams over the bits of its symbol.',
        complexity: 'O(size of the rules × bits of a symbol)',
        citation: VATA_PAPER,
        pseudocode: encodeCode,
        run([automaton], { run, options }): Outcome {
          const encoding = options.get(encodingOption);
          if (encoding === 'explicit') {
            const result = encodeExplicitly(automaton, run);
            return { result: treeKind.of(result), details: { tuples: result.tuples.size } };
          }
          const encoded = encodeAsDiagrams(automaton, new SymbolCoding(automaton.alphabet, encoding), run);
          const [diagrams, nodes] = [encoded.roots.size, innerNodeCount(encoded)];
          return {
            result: treeKind.of(encoded.decode(automaton)),
            summary: `The rules fit in ${plural(diagrams, 'diagram')} with ${plural(nodes, 'inner node')}.`,
            details: { diagrams, nodes },
            views: () => [sharedDiagramsView(encoded), codesView(encoded.coding)],
          };
        },
      },
    ],
  }),
];

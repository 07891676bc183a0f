import { accepts } from '../../alternating/accepts';
import { acceptsCode } from '../../alternating/accepts-steps';
import type { Afa } from '../../alternating/afa';
import { backwardAntichain } from '../../alternating/emptiness/backward';
import { forwardAntichain } from '../../alternating/emptiness/forward';
import { partitionCode, partitionRefinement } from '../../alternating/emptiness/partition-refinement';
import { portfolio, portfolioCode } from '../../alternating/emptiness/portfolio';
import { backwardCode, forwardCode } from '../../alternating/emptiness/search-steps';
import { signalCorrespondence } from '../../alternating/emptiness/signal-correspondence';
import { correspondenceCode } from '../../alternating/emptiness/signal-correspondence-steps';
import { ic3 } from '../../alternating/ic3/ic3';
import { ic3Code } from '../../alternating/ic3/ic3-steps';
import { iic } from '../../alternating/iic/iic';
import { iicCode } from '../../alternating/iic/iic-steps';
import { wordText } from '../../core/prose';
import { loadSat } from '../../solvers/sat';
import { type Algorithm, defineOperation, type Operation } from '../operation';
import { wordOption } from '../options';
import { answer } from './answers';
import { ALTERNATION, ANTICHAINS, THESIS } from './citations';
import { alternatingKind } from './kind';
import {
  ctgOption,
  encodingOption,
  futureOption,
  generalizationOption,
  liftOption,
  orderOption,
  predecessorsOption,
  representationOption,
  simplifyOption,
  tiesOption,
} from './options';

const IC3_PAPERS =
  'Aaron Bradley, "SAT-Based Model Checking without Unrolling"; Niklas Eén, Alan Mishchenko and Robert Brayton, "Efficient Implementation of Property Directed Reachability"';

const searches: Algorithm<Afa[]>[] = [
  {
    id: 'portfolio',
    title: 'Portfolio',
    description:
      'Simplifies, then gives growing slices of time to the backward antichain, IIC, IC3 and signal correspondence in turn, since each wins where the others are lost.',
    complexity: 'A constant factor over the fastest of the four',
    citation: `${ANTICHAINS}; ${THESIS}; ${IC3_PAPERS}`,
    pseudocode: portfolioCode,
    members: [{ algorithm: 'ic3' }, { algorithm: 'antichain-backward' }, { algorithm: 'iic' }],
    options: [simplifyOption],
    run(inputs, context) {
      let algorithm: string | undefined;
      const outcome = answer(inputs, context, (afa, run, given) => {
        const verdict = portfolio(afa, run, given);
        algorithm = verdict.algorithm;
        return verdict;
      });
      return { ...outcome, algorithm };
    },
  },
  {
    id: 'antichain-backward',
    title: 'Backward antichain',
    description:
      'Walks back from the final cases and keeps only the largest. A wide alphabet goes to a SAT solver instead of being listed.',
    complexity: 'O(2ⁿ) cases',
    citation: `${ANTICHAINS}; ${THESIS}`,
    pseudocode: backwardCode,
    options: [orderOption, simplifyOption],
    run: (inputs, context) =>
      answer(inputs, context, (afa, run) => backwardAntichain(afa, context.options.get(orderOption), run)),
  },
  {
    id: 'antichain-forward',
    title: 'Forward antichain',
    description:
      'Walks on from the initial cases and keeps only the smallest, since fewer states have fewer wishes to meet.',
    complexity: 'O(2ⁿ) cases',
    citation: `${ANTICHAINS}; ${THESIS}`,
    pseudocode: forwardCode,
    options: [orderOption, simplifyOption],
    run: (inputs, context) =>
      answer(inputs, context, (afa, run) => forwardAntichain(afa, context.options.get(orderOption), run)),
  },
  {
    id: 'iic',
    title: 'Incremental inductive coverability',
    description:
      'Assumes that every case can be reached, and refutes the final ones with blockers that are as large as can be. It finds small invariants that antichains miss.',
    complexity: 'O(2ⁿ) blockers and stages',
    citation: THESIS,
    pseudocode: iicCode,
    options: [
      generalizationOption,
      tiesOption,
      futureOption,
      representationOption,
      predecessorsOption,
      simplifyOption,
    ],
    run(inputs, context) {
      const { options } = context;
      const settings = {
        generalization: options.get(generalizationOption),
        ties: options.get(tiesOption),
        future: options.get(futureOption),
        representation: options.get(representationOption),
        predecessors: options.get(predecessorsOption),
      };
      return answer(inputs, context, (afa, run) => iic(afa, settings, run));
    },
  },
  {
    id: 'ic3',
    title: 'IC3 / PDR',
    description:
      'Turns the automaton into a circuit, and learns clauses about what it cannot reach from many small SAT queries. It never lists the letters.',
    complexity: 'O(2ⁿ) clauses and frames',
    citation: IC3_PAPERS,
    pseudocode: ic3Code,
    options: [encodingOption, ctgOption, liftOption, simplifyOption],
    run(inputs, context) {
      const { options } = context;
      const settings = {
        encoding: options.get(encodingOption),
        ctg: options.get(ctgOption),
        lift: options.get(liftOption),
      };
      return answer(inputs, context, (afa, run) => ic3(afa, settings, run));
    },
  },
  {
    id: 'signal-correspondence',
    title: 'Signal correspondence',
    description:
      'Unrolls the circuit to look for a word, and proves by induction that signals which seem equal are. It succeeds once acceptance equals 0.',
    complexity: 'O(gates) SAT queries at each depth',
    citation:
      'Alan Mishchenko, Michael Case, Robert Brayton and Stephen Jang, "Scalable and Scalably-Verifiable Sequential Synthesis"',
    pseudocode: correspondenceCode,
    // Constant and equal states are what this search finds by itself.
    run: (inputs, context) => answer(inputs, context, signalCorrespondence, false),
  },
  {
    id: 'partition-refinement',
    title: 'Partition refinement',
    description:
      'Runs the backward antichain on blocks of states, and splits the blocks whenever the word that it finds is not real.',
    complexity: 'At most n antichain searches',
    citation:
      'Pierre Ganty, Nicolas Maquet and Jean-François Raskin, "Fixed Point Guided Abstraction Refinement for Alternating Automata"',
    pseudocode: partitionCode,
    options: [simplifyOption],
    run: (inputs, context) => answer(inputs, context, partitionRefinement),
  },
];

// Every answer is checked, and the check uses the solver.
const algorithms = searches.map((algorithm) => ({ ...algorithm, prepare: loadSat }));

function question(id: string, title: string, summary: string, inputCount: number): Operation {
  return defineOperation({
    id,
    title,
    summary,
    inputs: Array.from({ length: inputCount }, () => alternatingKind),
    algorithms,
  });
}

export const questionOperations: Operation[] = [
  defineOperation({
    id: 'accepts',
    title: 'Run a word',
    summary: 'Does the automaton accept this word?',
    inputs: [alternatingKind],
    options: [wordOption],
    algorithms: [
      {
        id: 'backward-run',
        title: 'From the last letter',
        description:
          'Read backwards, an alternating automaton is deterministic: keep the states that accept the rest of the word. They also give the run tree.',
        complexity: 'O(letters × gates)',
        citation: ALTERNATION,
        pseudocode: acceptsCode,
        prepare: loadSat,
        run([afa], { run, options }) {
          const word = options.get(wordOption);
          const verdict = accepts(afa, afa.alphabet.algebra.readWord(word), run);
          return { verdict, summary: `The automaton ${verdict ? 'accepts' : 'rejects'} ${wordText(word)}.` };
        },
      },
    ],
  }),
  question('empty', 'Empty?', 'Does the automaton accept no word at all?', 1),
  question('universal', 'Universal?', 'Does the automaton accept every word?', 1),
  question('included', 'Included?', 'Does the second automaton accept every word of the first?', 2),
  question('equivalent', 'Equivalent?', 'Do both automata accept the same words?', 2),
];

import { plural } from '../../core/prose';
import { brzozowskiCode, minimizeBrzozowski } from '../../word/minimize/brzozowski';
import { hopcroftCode, minimizeHopcroft } from '../../word/minimize/hopcroft';
import { minimizeIncrementally, type Shrunk } from '../../word/minimize/incremental';
import { incrementalCode, sizeChart } from '../../word/minimize/incremental-steps';
import { minimizeMoore, mooreCode } from '../../word/minimize/moore';
import { minimizeSymbolic, symbolicCode } from '../../word/minimize/symbolic';
import type { Nfa } from '../../word/nfa';
import { defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { wordKind } from '../word/kind';
import { SYMBOLIC_MINIMIZATION } from './citations';

const formOption = {
  type: 'choice',
  id: 'form',
  title: 'Form',
  help: 'Fill a table of pairs, or refine blocks in rounds. `auto` takes the table up to 500 states.',
  choices: ['auto', 'table', 'rounds'],
  default: 'auto',
} as const satisfies Option;

const mintermsOption = {
  type: 'boolean',
  id: 'minterms',
  title: 'Cut into minterms first',
  help: 'The naive form, which can take exponential time before its first merge.',
  default: false,
} as const satisfies Option;

function minimal(dfa: Nfa): Outcome {
  const summary =
    dfa.stateCount === 0
      ? 'The language is empty, so its minimal DFA has no useful state.'
      : `The minimal DFA has ${plural(dfa.stateCount, 'state')}, not counting a sink.`;
  return { result: wordKind.of(dfa), summary };
}

function partlyMinimal({ dfa, history }: Shrunk): Outcome {
  return {
    result: wordKind.of(dfa),
    summary: `So far ${plural(history[0].states, 'state')} have become ${dfa.stateCount}. The language is the same, and minimizing this DFA goes on from here.`,
    details: { minimal: false },
    views: () => [sizeChart(history)],
  };
}

export const minimizeOperation = defineOperation({
  id: 'minimize',
  title: 'Minimize',
  summary: 'The smallest DFA of the language.',
  inputs: [wordKind],
  gives: wordKind,
  next: ['equivalent', 'complement', 'convert'],
  choose: ([nfa]) => (nfa.alphabet.isDisjoint ? 'hopcroft' : 'symbolic'),
  algorithms: [
    {
      id: 'hopcroft',
      title: 'Hopcroft',
      description:
        'Splits blocks of states by the preimage of a splitter, and only ever queues the smaller half. Overlapping guards are cut into minterms first.',
      complexity: 'O(m log n), for m transitions over minterms',
      citation:
        'John Hopcroft, "An n log n Algorithm for Minimizing States in a Finite Automaton"; Antti Valmari and Petri Lehtinen, "Efficient Minimization of DFAs with Partial Transition Functions"',
      pseudocode: hopcroftCode,
      run: ([nfa], { run }) => minimal(minimizeHopcroft(nfa, run)),
    },
    {
      id: 'moore',
      title: 'Moore',
      description:
        'Strikes the pairs of states that some word tells apart, working back from the empty word. It can also refine blocks in rounds.',
      complexity: 'O(m²) with the table; O(m n) in rounds',
      citation: `Edward Moore, "Gedanken-Experiments on Sequential Machines"; ${SYMBOLIC_MINIMIZATION}`,
      pseudocode: mooreCode,
      options: [formOption],
      run: ([nfa], { run, options }) => minimal(minimizeMoore(nfa, run, options.get(formOption))),
    },
    {
      id: 'symbolic',
      title: 'Without minterms',
      description:
        'Splits blocks by the whole set of letters that lead from each state into the splitter, so it never cuts guards into minterms.',
      complexity: 'O(m log n) operations on guards',
      citation: SYMBOLIC_MINIMIZATION,
      pseudocode: symbolicCode,
      run: ([nfa], { run }) => minimal(minimizeSymbolic(nfa, run)),
    },
    {
      id: 'incremental',
      title: 'Incremental',
      description:
        'Proves one pair of states equivalent at a time, and merges it. Stopped at any moment, it keeps a smaller DFA of the same language.',
      complexity: 'O(n²) searches, each over at most n² pairs',
      citation:
        'Jonathan Homburg and Parasara Sridhar Duggirala, "Incremental Minimization of Symbolic Automata"',
      pseudocode: incrementalCode,
      options: [mintermsOption],
      run([nfa], { run, options, checkpoint }) {
        const { dfa, history } = minimizeIncrementally(nfa, run, {
          minterms: options.get(mintermsOption),
          onStart: (soFar) => checkpoint(() => partlyMinimal(soFar())),
        });
        return { ...minimal(dfa), views: () => [sizeChart(history)] };
      },
    },
    {
      id: 'brzozowski',
      title: 'Brzozowski',
      description:
        'Reverses and determinizes, twice. It needs no DFA to start from, but the automaton in the middle may be huge.',
      complexity: 'O(2ⁿ) states in the middle',
      citation:
        'Janusz Brzozowski, "Canonical Regular Expressions and Minimal State Graphs for Definite Events"',
      pseudocode: brzozowskiCode,
      run: ([nfa], { run }) => minimal(minimizeBrzozowski(nfa, run)),
    },
  ],
});

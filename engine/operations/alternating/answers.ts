import type { Afa } from '../../alternating/afa';
import { decideEmptiness, type Search } from '../../alternating/emptiness/decide';
import {
  invariantLines,
  invariantSizeText,
  invariantTable,
} from '../../alternating/emptiness/invariant-text';
import { counterexamplesTo, type Question } from '../../alternating/emptiness/questions';
import { type Invariant, sizeOfInvariant } from '../../alternating/emptiness/verdict';
import { listText, wordText } from '../../core/prose';
import type { Context, Outcome } from '../operation';
import { MAX_STEPPED_STATES, simplifyOption } from './options';

const YES: Record<Question, string> = {
  empty: 'The language is empty.',
  universal: 'The automaton accepts every word.',
  included: 'The second automaton accepts every word of the first.',
  equivalent: 'The automata accept the same words.',
};

function denial(question: Question, word: string, acceptedBy: 1 | 2): string {
  if (question === 'empty') return `The language is not empty: the automaton accepts ${word}.`;
  if (question === 'universal') return `The automaton is not universal: it rejects ${word}.`;
  const [yes, no] = acceptedBy === 1 ? ['first', 'second'] : ['second', 'first'];
  return `The ${yes} automaton accepts ${word}, and the ${no} does not.`;
}

/** Answers whichever of the four questions is being asked, with one search for emptiness. */
export function answer(
  inputs: readonly Afa[],
  { run, options, operation }: Context,
  search: Search,
  maySimplify = true,
): Outcome {
  const question = operation as Question;
  const choice = options.get(simplifyOption);
  const proofs: { afa: Afa; invariant: Invariant }[] = [];
  for (const afa of counterexamplesTo(question, inputs, run)) {
    const isStepped = run.trace !== undefined && afa.names.length <= MAX_STEPPED_STATES;
    const simplifies = maySimplify && (choice === 'auto' ? !isStepped : choice === 'true');
    const { word, invariant } = decideEmptiness(afa, search, simplifies, run);
    if (word) {
      const witness = afa.alphabet.algebra.writeWord(word);
      const acceptedBy = proofs.length === 0 ? 1 : 2;
      const summary = denial(question, wordText(witness), acceptedBy);
      return { verdict: false, witness, summary, ...(question === 'equivalent' && { acceptedBy }) };
    }
    proofs.push({ afa, invariant });
  }
  const sizes = listText(proofs, ({ invariant }) => invariantSizeText(invariant));
  const titles =
    proofs.length > 1 ? ['Invariant: first ⊆ second', 'Invariant: second ⊆ first'] : ['Invariant'];
  return {
    verdict: true,
    summary: `${YES[question]} ${proofs.length > 1 ? `Invariants of ${sizes} prove it, and were` : `An invariant of ${sizes} proves it, and was`} checked separately.`,
    details: {
      invariantSize: proofs.reduce((sum, { invariant }) => sum + sizeOfInvariant(invariant), 0),
      invariants: proofs.map(({ afa, invariant }) => ({
        kind: invariant.kind,
        entries: invariantLines(afa, invariant),
      })),
    },
    views: () => proofs.map(({ afa, invariant }, index) => invariantTable(afa, invariant, titles[index])),
  };
}

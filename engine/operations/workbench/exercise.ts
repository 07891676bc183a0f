import { plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { shortestDifference } from '../../word/compare/inclusion';
import type { Value } from '../kind';
import { asWordAutomaton } from '../word/as-automaton';
import { determinismOf } from '../word/badges';

export interface Demands {
  deterministic?: boolean;
  maxStates?: number;
  regexOnly?: boolean;
}

export interface Feedback {
  /** One sentence for each thing that is wrong. None means that the exercise is solved. */
  faults: string[];
  /** A shortest word on which the answer errs. */
  witness?: string;
}

export async function checkAnswer(
  reference: Value,
  answer: Value,
  demands: Demands,
  run: Run,
): Promise<Feedback> {
  const nfa = await asWordAutomaton(answer, run);
  const difference = shortestDifference(await asWordAutomaton(reference, run), nfa, run);
  const faults: string[] = [];
  if (difference) {
    const [does, should] = difference.acceptedBy === 1 ? ['rejects', 'accept'] : ['accepts', 'reject'];
    faults.push(`Your answer ${does} ${wordText(difference.text)}, but should ${should} it.`);
  }
  const isRegex = answer.kind.id === 'regex';
  const needsAutomaton = demands.deterministic === true || demands.maxStates !== undefined;
  if (demands.regexOnly) {
    if (!isRegex) faults.push('The answer must be a regex.');
  } else if (needsAutomaton && isRegex) faults.push('The answer must be an automaton.');
  else {
    const determinism = determinismOf(nfa);
    if (demands.deterministic && !determinism.holds)
      faults.push(`The answer must be deterministic, but ${determinism.reason}`);
    if (nfa.stateCount > (demands.maxStates ?? Infinity)) {
      faults.push(
        `The answer has ${plural(nfa.stateCount, 'state')}, and at most ${demands.maxStates} are allowed.`,
      );
    }
  }
  return { faults, witness: difference?.text };
}

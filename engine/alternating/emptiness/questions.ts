// Universality, inclusion and equivalence are emptiness of an automaton of linear size.
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Step } from '../../core/trace/step';
import type { Afa } from '../afa';
import { complement, difference } from '../boolean';
import { afaGraph, automatonPanel } from '../picture';
import { preparationCode } from './decide';

export type Question = 'empty' | 'universal' | 'included' | 'equivalent';

/** The answer is yes exactly if all these automata are empty. Each is built when it is asked for. */
export function* counterexamplesTo(
  question: Question,
  [first, second]: readonly Afa[],
  run: Run,
): Generator<Afa> {
  const reduce = (build: () => Afa, words: string): Afa => {
    const afa = run.quietly(build);
    run.trace?.step(reduced(afa, words, run));
    return afa;
  };
  if (question === 'empty') yield first;
  else if (question === 'universal') yield reduce(() => complement(first, run), 'that the automaton rejects');
  else
    yield reduce(
      () => difference(first, second, run),
      'that the first automaton accepts and the second rejects',
    );
  if (question === 'equivalent')
    yield reduce(
      () => difference(second, first, run),
      'that the second automaton accepts and the first rejects',
    );
}

function reduced(afa: Afa, words: string, run: Run): Step {
  return {
    line: preparationCode.reduce,
    text: `Swapping ∧ with ∨ complements, so this automaton of ${plural(afa.names.length, 'state')} accepts the words ${words}. Is there such a word?`,
    changes: [automatonPanel.open('Counterexamples', afaGraph(afa, run))],
  };
}

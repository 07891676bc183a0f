import { bitsOf, hasBit } from '../../core/bits';
import { range } from '../../core/int-list';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { pseudocode, type Step } from '../../core/trace/step';
import { accepts } from '../accepts';
import type { Afa, State } from '../afa';
import { FALSE } from '../aig/aig';
import { type Case, caseOf, caseText } from '../cases';
import { FinalCases } from '../final-cases';
import { automatonPanel, showAutomaton } from '../picture';
import { DEAD, IRRELEVANT, type Simplified, simplify, unsimplified } from '../simplify';
import { provesEmptiness } from './check-invariant';
import type { Invariant, Verdict } from './verdict';

export const preparationCode = pseudocode('Before the search', {
  reduce: 'turn the question into one of emptiness',
  emptyWord: 'if a final case satisfies I: ε is accepted',
  simplify: 'drop constant, unreachable and repeated states',
});

/**
 * It may assume that some case is final, and that the empty word is not accepted. `given` is the automaton before
 * simplification.
 */
export type Search = (afa: Afa, run: Run, given: Afa) => Verdict;

/** Decides emptiness. Its witness has been replayed, and its invariant checked, on the automaton as given. */
export function decideEmptiness(afa: Afa, search: Search, simplifies: boolean, run: Run): Verdict {
  if (afa.final === FALSE) {
    run.trace?.step(foundNoFinalCase(afa, run));
    return { invariant: { kind: 'cover', sets: [] } };
  }
  const accepting = new FinalCases(afa, run).initial();
  if (accepting) {
    run.trace?.step(acceptedEmptyWord(afa, accepting, run));
    return { word: [] };
  }
  const simplified = simplifies ? simplify(afa, run) : unsimplified(afa);
  if (simplified.afa !== afa) run.trace?.step(shrank(afa, simplified, run));
  const found = search(simplified.afa, run, afa);
  if (found.word) {
    if (!run.quietly(() => accepts(afa, found.word, run)))
      throw new Error('The word that was found is not accepted.');
    return found;
  }
  const invariant = simplified.afa === afa ? found.invariant : lifted(afa, found.invariant, simplified);
  if (!provesEmptiness(afa, invariant, run)) throw new Error('The invariant that was found proves nothing.');
  return { invariant };
}

function statesWithImage({ images }: Simplified, image: number): State[] {
  return range(images.length).filter((state) => images[state] === image);
}

/** An invariant of the simplified automaton, restated for the original, so that its check covers the simplification too. */
function lifted(afa: Afa, invariant: Invariant, simplified: Simplified): Invariant {
  const { images } = simplified;
  if (invariant.kind === 'equal signals') return invariant;
  if (invariant.kind === 'cover') {
    const states = range(images.length).filter((state) => images[state] !== DEAD);
    const lift = (set: Case): Case =>
      caseOf(
        afa,
        states.filter((state) => images[state] === IRRELEVANT || hasBit(set, images[state])),
      );
    return { kind: 'cover', sets: invariant.sets.map(lift) };
  }
  const groups = simplified.afa.names.map((): State[] => []);
  for (const [state, image] of images.entries()) if (image >= 0) groups[image].push(state);
  const dead = statesWithImage(simplified, DEAD);
  const cases = dead.length > 0 ? [...invariant.cases, [groups.push(dead) - 1]] : invariant.cases;
  return { kind: 'dead cases', cases, groups };
}

function foundNoFinalCase(afa: Afa, run: Run): Step {
  return {
    line: preparationCode.emptyWord,
    text: 'F is false, so no run can end and no search is needed.',
    changes: [showAutomaton(afa, run)],
  };
}

function acceptedEmptyWord(afa: Afa, accepting: Case, run: Run): Step {
  return {
    line: preparationCode.emptyWord,
    text: `The final case ${caseText(afa, accepting)} satisfies I, so the empty word is accepted and no search is needed.`,
    changes: [showAutomaton(afa, run), automatonPanel.focus(bitsOf(accepting), 'good')],
  };
}

function shrank(afa: Afa, simplified: Simplified, run: Run): Step {
  const [dead, irrelevant] = [statesWithImage(simplified, DEAD), statesWithImage(simplified, IRRELEVANT)];
  const names = (states: State[]): string => listText(states, (state) => afa.names[state]);
  const sentences = [
    `Simplification leaves ${simplified.afa.names.length} of ${plural(afa.names.length, 'state')}.`,
    dead.length > 0 && `No word is accepted by ${names(dead)}.`,
    irrelevant.length > 0 && `No run depends on ${names(irrelevant)}.`,
  ];
  return {
    line: preparationCode.simplify,
    text: sentences.filter(Boolean).join(' '),
    changes: [
      showAutomaton(afa, run),
      automatonPanel.mark(dead, 'bad'),
      automatonPanel.mark(irrelevant, 'faded'),
    ],
  };
}

import { type Guard, NO_LETTER } from '../algebra/algebra';
import { range } from '../core/int-list';
import { listText, plural } from '../core/prose';
import { show } from '../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../core/trace/step';
import type { Preorder } from '../simulation/preorder';
import { closeBlocks } from '../word/minimize/blocks';
import { type Classes, joinedClasses, membersOf } from '../word/minimize/quotient';
import type { Nfa, State } from '../word/nfa';
import { nfaGraph } from '../word/picture';
import { mergedEdgesFrom } from '../word/sketch';
import { usefulStates } from '../word/useful';
import { automaton, litPairs, matrix, preorderText, relationMatrix } from './simulation/relation-steps';

export const bySimulationCode = pseudocode('Reduce by simulation', {
  prepare: 'remove ε-moves and trim',
  simulate: 'repeat: compute the simulation ≤',
  merge: '  merge states that simulate each other',
  prune: '  drop q —a→ p if q —a→ r and p < r',
  pruneStart: '  drop an initial state below another',
  trim: '  trim',
  reverse: '  reverse the automaton',
  end: 'until no state is saved; face forward again',
});

export const byBisimulationCode = pseudocode('Reduce by bisimulation', {
  prepare: 'remove ε-moves and trim',
  start: 'repeat: P ← {Q∖F, F};  W ← P',
  loop: '  while W ≠ ∅:',
  take: '    take a splitter R out of W',
  gamma: '    Γ(q) ← the letters from q into R',
  split: '    split blocks by Γ; add both halves to W',
  merge: '  merge each block',
  reverse: '  reverse the automaton',
  end: 'until no state is saved; face forward again',
});

export type ReductionLines = Record<'prepare' | 'merge' | 'reverse' | 'end', CodeLine>;

export function started(input: Nfa, useful: Nfa, code: ReductionLines): Step {
  const dropped = input.stateCount - useful.stateCount;
  return {
    line: code.prepare,
    text: `The automaton has ${plural(useful.stateCount, 'useful state')}${dropped > 0 ? `; ${dropped} more could go at once` : ''}.`,
    changes: [automaton.open('Automaton', nfaGraph(useful))],
  };
}

export function simulated(nfa: Nfa, preorder: Preorder): Step {
  return {
    line: bySimulationCode.simulate,
    text: preorderText(nfa, preorder),
    changes: [
      show(
        matrix.view,
        relationMatrix(nfa, (lower, upper) => preorder.holds(lower, upper)),
      ),
      litPairs(preorder),
    ],
  };
}

export function classFound(nfa: Nfa, classes: Classes, index: number, code: ReductionLines): Step {
  const [leader, ...others] = membersOf(classes, index);
  return {
    line: code.merge,
    text: `${listText([leader, ...others], nfa.name)} can match each other's every move, so one state will do for them.`,
    question: {
      prompt: `Which other states merge with ${nfa.name(leader)}?`,
      view: automaton.view,
      nodes: others,
    },
    changes: [automaton.mark([leader, ...others], 'pending'), automaton.focus([leader, ...others], 'new')],
  };
}

export function merged(before: Nfa, after: Nfa, classes: Classes, code: ReductionLines): Step {
  return {
    line: code.merge,
    text: `Merging turns ${plural(before.stateCount, 'state')} into ${after.stateCount}.`,
    changes: [
      automaton.open('After merging', nfaGraph(after)),
      automaton.focus(joinedClasses(classes), 'new'),
    ],
  };
}

/** What the picture shows on the edges that leave one state, while they lose letters. */
export class EdgeLabels {
  private readonly lettersTo: Map<State, Guard>;

  constructor(
    private readonly nfa: Nfa,
    private readonly source: State,
  ) {
    this.lettersTo = new Map(mergedEdgesFrom(nfa, source).map(({ to, word }) => [to, word[0]]));
  }

  narrowed(smaller: State, larger: State, letters: Guard): Step {
    const { source, nfa } = this;
    const { algebra } = nfa.alphabet;
    const rest = algebra.and(this.lettersTo.get(smaller) ?? NO_LETTER, algebra.not(letters));
    this.lettersTo.set(smaller, rest);
    const [from, low, high] = [source, smaller, larger].map(nfa.name);
    const outcome = rest === NO_LETTER ? 'is not needed' : `keeps only \`${algebra.describe(rest)}\``;
    return {
      line: bySimulationCode.prune,
      text: `On \`${algebra.describe(letters)}\`, ${from} can go to ${high}, which simulates ${low}. So the edge to ${low} ${outcome}.`,
      changes: [
        automaton.setEdge(
          source,
          smaller,
          algebra.describe(rest),
          rest === NO_LETTER ? { tone: 'faded', dashed: true } : {},
        ),
        automaton.focusEdges([[source, smaller]], 'bad'),
        automaton.focusEdges([[source, larger]], 'good'),
      ],
    };
  }
}

export function startDropped(nfa: Nfa, state: State, larger: State): Step {
  return {
    line: bySimulationCode.pruneStart,
    text: `${nfa.name(state)} need not be initial: the initial state ${nfa.name(larger)} simulates it.`,
    changes: [
      automaton.update(state, { initial: false }),
      automaton.focus([state], 'bad'),
      automaton.focus([larger], 'good'),
    ],
  };
}

export function trimmed(nfa: Nfa): Step {
  const useful = usefulStates(nfa);
  const useless = range(nfa.stateCount).filter((state) => !useful[state]);
  return {
    line: bySimulationCode.trim,
    text: `No accepted word passes through ${listText(useless, nfa.name)} any more.`,
    changes: [automaton.mark(useless, 'faded'), automaton.focus(useless, 'bad')],
  };
}

export function reversed(nfa: Nfa, facesBackward: boolean, code: ReductionLines): Step {
  return {
    line: code.reverse,
    text: facesBackward
      ? `With every edge turned round, runs start in ${listText(nfa.initial, nfa.name)}, and states can merge because of how they are reached.`
      : 'The backward pass saved states, so another forward pass may save more.',
    changes: [
      automaton.open(facesBackward ? 'Reversed' : 'Automaton', nfaGraph(nfa)),
      automaton.focus(nfa.initial),
      matrix.close(),
      closeBlocks(),
    ],
  };
}

export function ended(input: Nfa, result: Nfa, code: ReductionLines): Step {
  return {
    line: code.end,
    text: `That pass saved no state. Of ${plural(input.stateCount, 'state')}, ${result.stateCount} remain, with the same language.`,
    changes: [automaton.open('Reduced', nfaGraph(result)), matrix.close(), closeBlocks()],
  };
}

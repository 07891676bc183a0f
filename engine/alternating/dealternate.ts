import { listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { GraphPanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import { Labels, type Nfa, NfaBuilder } from '../word/nfa';
import type { Afa, State } from './afa';
import { caseOf, caseTest, statesText } from './cases';
import { formulaText } from './formula-text';
import { symbolicSets } from './letter-sets';
import { type Move } from './moves';
import { automatonPanel, lettersText, showAutomaton } from './picture';
import { Successors } from './successors';

export const dealternateCode = pseudocode('De-alternation', {
  start: 'the initial states are the minimal models of I',
  take: 'for each case c that has been found:',
  edges: '  c —a→ each minimal model of ⋀ δ(q), q ∈ c',
  end: 'a case accepts if it satisfies F',
});

/** The NFA whose states are the reachable cases (Vargovčík, equation 2.5), with minimal successors only. */
export function dealternate(afa: Afa, run: Run): Nfa {
  const successors = new Successors(afa, symbolicSets(afa, run), run);
  const isFinal = caseTest(afa, afa.final);
  const labels = new Labels(afa.alphabet.algebra);
  const builder = new NfaBuilder();
  const cases = new SequenceTable();
  const nameOf = (id: number): string => statesText(afa, cases.get(id));
  const found: Change[] = [];
  const idOf = (states: readonly State[], initial = false): number => {
    const id = cases.intern(states);
    if (id < builder.stateCount) return id;
    const accepting = isFinal(caseOf(afa, states));
    builder.addState(accepting);
    run.grow('cases', cases.size);
    if (run.trace)
      found.push(nfaPanel.addNode({ id, label: nameOf(id), initial, accepting, tone: 'pending' }));
    return id;
  };

  for (const states of successors.initial()) builder.addInitial(idOf(states, true));
  run.trace?.step(started(afa, cases.size, found.splice(0), run));
  for (let source = 0; source < cases.size; source++) {
    const moves = successors.of(cases.get(source));
    const targets = moves.map((move) => idOf(move.states));
    for (const [index, { letters }] of moves.entries())
      builder.addEdge(source, labels.of(letters), targets[index]);
    run.grow('transitions', builder.edgeCount, 10 * run.maxStates);
    run.trace?.step(expanded(afa, source, cases.get(source), moves, targets, found.splice(0)));
  }
  run.trace?.step(finished(afa, cases.size));
  return builder.build(labels.alphabet(afa.alphabet.letters), nameOf);
}

const nfaPanel = new GraphPanel('nfa');

function started(afa: Afa, count: number, nodes: Change[], run: Run): Step {
  return {
    line: dealternateCode.start,
    text: `A case is a set of states that must all accept. The NFA starts in the ${plural(count, 'minimal model')} of the initial formula \`${formulaText(afa, afa.initial)}\`.`,
    changes: [showAutomaton(afa, run), nfaPanel.open('NFA'), ...nodes],
  };
}

function expanded(
  afa: Afa,
  source: number,
  states: Int32Array,
  moves: Move[],
  targets: number[],
  nodes: Change[],
): Step {
  const name = statesText(afa, states);
  const ways = listText(
    moves,
    (move) => `to ${statesText(afa, move.states)} on \`${lettersText(afa, move.letters)}\``,
  );
  const text = moves.length === 0 ? `No letter lets every state of ${name} move.` : `${name} moves ${ways}.`;
  return {
    line: dealternateCode.edges,
    text: states.length === 0 ? 'The empty case asks nothing more, so it loops on every letter.' : text,
    changes: [
      ...nodes,
      ...moves.map((move, index) => nfaPanel.addEdge(source, targets[index], lettersText(afa, move.letters))),
      nfaPanel.mark([source], undefined),
      nfaPanel.focus([source]),
      nfaPanel.focusEdges(targets.map((target) => [source, target])),
      automatonPanel.focus(states),
    ],
  };
}

function finished(afa: Afa, count: number): Step {
  return {
    line: dealternateCode.end,
    text: `No case is left to expand. ${plural(afa.names.length, 'alternating state')} became ${plural(count, 'case')}; those that satisfy F accept.`,
  };
}

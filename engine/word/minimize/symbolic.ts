import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { Buckets } from '../../core/buckets';
import { IntList } from '../../core/int-list';
import { formatCount, listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { normalizedMoves } from '../moves';
import type { Nfa } from '../nfa';
import { incomingEdges } from '../useful';
import {
  Blocks,
  blockText,
  edgesInto,
  halvesOf,
  partitioned,
  showSplit,
  showSplitter,
  stable,
  waitingText,
  whichBlockSplits,
  wholeText,
} from './blocks';
import { automaton, finish, prepared, subjectOf } from './subject';

export const symbolicCode = pseudocode('Minimize without minterms', {
  prepare: 'determinize and trim',
  start: 'P ← {Q∖F, F};  W ← P',
  loop: 'while W ≠ ∅:',
  take: '  take a splitter R out of W',
  gamma: '  Γ(q) ← the letters that lead from q into R',
  split: '  split each block until Γ agrees within it',
  queue: '  add the smaller half to W (both, if B ∈ W)',
  merge: 'merge each block into one state',
});

/** D'Antoni and Veanes, "Minimization of Symbolic Automata", Figs. 4 and 6. O(m log n) operations on guards. */
export function minimizeSymbolic(nfa: Nfa, run: Run): Nfa {
  const subject = subjectOf(nfa, run);
  run.trace?.step(prepared(subject, symbolicCode.prepare));
  const blockOf = refineByGuards(subject.dfa, { code: symbolicCode, queuesBothHalves: false }, run);
  return finish(subject, blockOf, symbolicCode.merge, run);
}

type Lines = Record<'start' | 'loop' | 'take' | 'gamma' | 'split', CodeLine>;

export interface Refinement {
  code: Lines;
  /** With a choice of edges, the letters into one half do not tell the letters into the other. */
  queuesBothHalves: boolean;
}

/**
 * The block of each state in the coarsest partition whose blocks agree on acceptance and on the letters into each block.
 * Guards are canonical, so grouping by Γ does at once what the paper's loop over local minterms does.
 */
export function refineByGuards(nfa: Nfa, { code, queuesBothHalves }: Refinement, run: Run): Int32Array {
  const { algebra } = nfa.alphabet;
  const moves = normalizedMoves(nfa, run);
  const { start, edge, source } = incomingEdges(moves);
  const blocks = new Blocks(nfa);
  const { partition } = blocks;
  const gamma = new Int32Array(nfa.stateCount);
  const entering = new IntList();
  const withGamma = new Buckets();
  run.trace?.step(partitioned(blocks, code.start));

  while (blocks.hasWork) {
    const splitter = blocks.take();
    run.trace?.step(taken(blocks, splitter, code));
    for (let index = partition.first[splitter]; index < partition.end[splitter]; index++) {
      const state = partition.elements[index];
      for (let at = start[state]; at < start[state + 1]; at++) {
        run.tick();
        const from = source[edge[at]];
        if (partition.sizeOf(partition.blockOf[from]) === 1) continue;
        if (gamma[from] === NO_LETTER) entering.push(from);
        gamma[from] = algebra.or(gamma[from], moves.guard[edge[at]]);
      }
    }
    run.trace?.step(gathered(blocks, splitter, entering.toArray().sort(), gamma, code));

    withGamma.clear();
    for (let index = 0; index < entering.length; index++)
      withGamma.add(gamma[entering.data[index]], entering.data[index]);
    for (let index = 0; index < withGamma.keys.length; index++) {
      const guard = withGamma.keys.data[index];
      for (let at = withGamma.first(guard); at >= 0; at = withGamma.next(at))
        partition.mark(withGamma.value(at));
      const firstNew = partition.split();
      for (let half = firstNew; half < partition.blockCount; half++) {
        if (queuesBothHalves) blocks.enqueue(partition.parent[half]);
        blocks.enqueue(half);
        run.trace?.step(split(blocks, half, gamma, firstNew, code));
      }
    }
    while (entering.length > 0) gamma[entering.pop()] = NO_LETTER;
    run.grow('blocks', partition.blockCount, Infinity);
  }
  run.trace?.step(settled(blocks, code));
  return partition.blockOf;
}

const gammaTable = new TablePanel('gamma');
const MAX_GAMMA_ROWS = 40;

function settled(blocks: Blocks, code: Lines): Step {
  const step = stable(blocks, code.loop);
  return { ...step, changes: [...(step.changes ?? []), gammaTable.close()] };
}

function taken(blocks: Blocks, splitter: number, code: Lines): Step {
  return {
    line: code.take,
    text: `The next splitter is ${blockText(blocks, splitter)}.`,
    changes: [...showSplitter(blocks, splitter), gammaTable.close()],
  };
}

function gathered(
  blocks: Blocks,
  splitter: number,
  entering: Int32Array,
  gamma: Int32Array,
  code: Lines,
): Step {
  const { nfa, partition } = blocks;
  const { algebra } = nfa.alphabet;
  const rows = Array.from(entering.subarray(0, MAX_GAMMA_ROWS), (state) => ({
    id: state,
    cells: [nfa.name(state), algebra.describe(gamma[state])],
  }));
  const clipped =
    entering.length > rows.length ? `${plural(entering.length - rows.length, 'more state')}` : undefined;
  const said = rows.slice(0, 3).map(({ cells }) => `\`${cells[1]}\` for ${cells[0]}`);
  if (entering.length > said.length) said.push(`${formatCount(entering.length - said.length)} more`);
  return {
    line: code.gamma,
    depth: 1,
    text:
      rows.length === 0
        ? `No edge enters ${blockText(blocks, splitter)} from a block of two or more states, so nothing splits.`
        : `The letters Γ that lead into ${blockText(blocks, splitter)} are ${listText(said)}. A state alone in its block is left out.`,
    changes: [
      rows.length > 0 && gammaTable.open('Letters into the splitter', ['State', 'Γ'], { rows, clipped }),
      automaton.focus(partition.members(splitter)),
      automaton.focus(entering, 'new'),
      automaton.focusEdges(edgesInto(nfa, entering, (state) => partition.blockOf[state] === splitter)),
    ],
  };
}

function split(blocks: Blocks, half: number, gamma: Int32Array, firstNew: number, code: Lines): Step {
  const { nfa, partition } = blocks;
  const { algebra } = nfa.alphabet;
  const halves = halvesOf(blocks, half);
  const only = (state: number, other: number): Guard => algebra.and(gamma[state], algebra.not(gamma[other]));
  const pair = [partition.members(halves.inside)[0], partition.members(halves.outside)[0]];
  const [enters, misses] = only(pair[0], pair[1]) === NO_LETTER ? pair.toReversed() : pair;
  const minterm = algebra.describe(only(enters, misses));
  const parts = `${blockText(blocks, halves.inside)} and ${blockText(blocks, halves.outside)}`;
  const reason = `on \`${minterm}\`, ${nfa.name(enters)} enters the splitter and ${nfa.name(misses)} does not`;
  return {
    line: code.split,
    text: `${wholeText(blocks, halves)} splits into ${parts}: ${reason}. ${waitingText(blocks, half)}`,
    question: whichBlockSplits(
      blocks,
      firstNew,
      `In which block do only some states have Γ = \`${algebra.describe(gamma[pair[0]])}\`?`,
    ),
    changes: [
      ...showSplit(blocks, half),
      automaton.focus([enters], 'good'),
      automaton.focus([misses], 'bad'),
    ],
  };
}

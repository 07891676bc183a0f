import { Buckets } from '../../core/buckets';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { pseudocode, type Step } from '../../core/trace/step';
import { overMinterms } from '../alphabets';
import { labelText, type Nfa, type State } from '../nfa';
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
import { automaton, finish, prepared, statesText, subjectOf } from './subject';

export const hopcroftCode = pseudocode('Hopcroft', {
  prepare: 'determinize and trim',
  minterms: 'cut the guards into minterms',
  start: 'P ← {Q∖F, F};  W ← P',
  loop: 'while W ≠ ∅:',
  take: '  take a splitter R out of W',
  preimage: '  for each letter a: S ← { q | δ(q,a) ∈ R }',
  split: '    split each block B into B∩S and B∖S',
  queue: '    add the smaller half to W (both, if B ∈ W)',
  merge: 'merge each block into one state',
});

/**
 * Hopcroft's partition refinement on minterms (D'Antoni and Veanes, "Minimization of Symbolic Automata", Fig. 3).
 * As in Valmari and Lehtinen's form, it touches only edges that exist: O(m log n) on a partial DFA.
 */
export function minimizeHopcroft(nfa: Nfa, run: Run): Nfa {
  const subject = subjectOf(nfa, run);
  run.trace?.step(prepared(subject, hopcroftCode.prepare));
  const [dfa] = overMinterms([subject.dfa], run);
  if (dfa !== subject.dfa) run.trace?.step(cut(subject.dfa, dfa));

  const { start, edge, source } = incomingEdges(dfa);
  const blocks = new Blocks(dfa);
  const { partition } = blocks;
  const preimages = new Buckets();
  run.trace?.step(partitioned(blocks, hopcroftCode.start));

  while (blocks.hasWork) {
    const splitter = blocks.take();
    // All preimages are gathered before any split, since the splitter may split itself.
    preimages.clear();
    for (let index = partition.first[splitter]; index < partition.end[splitter]; index++) {
      const state = partition.elements[index];
      run.tick();
      for (let at = start[state]; at < start[state + 1]; at++)
        preimages.add(dfa.label[edge[at]], source[edge[at]]);
    }
    const shown = run.trace && new Set(partition.members(splitter));
    run.trace?.step(taken(blocks, splitter, preimages));

    for (let index = 0; index < preimages.keys.length; index++) {
      const label = preimages.keys.data[index];
      for (let at = preimages.first(label); at >= 0; at = preimages.next(at))
        partition.mark(preimages.value(at));
      const firstNew = partition.split();
      if (shown) run.trace?.step(entered(blocks, shown, label, preimages.valuesOf(label), firstNew));
      for (let half = firstNew; half < partition.blockCount; half++) {
        blocks.enqueue(half);
        run.trace?.step(split(blocks, half, label, firstNew));
      }
    }
    run.grow('blocks', partition.blockCount, Infinity);
  }
  run.trace?.step(stable(blocks, hopcroftCode.loop));
  return finish(subject, partition.blockOf, hopcroftCode.merge, run);
}

function cut(whole: Nfa, { alphabet, target }: Nfa): Step {
  const minterms = plural(alphabet.guards.length, 'minterm');
  const edges = `${plural(whole.target.length, 'edge')} into ${target.length}`;
  return {
    line: hopcroftCode.minterms,
    text: `The guards overlap, so they are cut into ${minterms} that serve as letters. That turns ${edges}.`,
  };
}

const MAX_NAMED_LETTERS = 4;

function taken(blocks: Blocks, splitter: number, preimages: Buckets): Step {
  const labels = preimages.keys.view();
  const quoted = (label: number): string => `\`${labelText(blocks.nfa.alphabet, label)}\``;
  const letters =
    labels.length > MAX_NAMED_LETTERS
      ? `${quoted(labels[0])} and ${plural(labels.length - 1, 'other letter')}, each tried in turn`
      : listText(labels, quoted);
  const entering =
    preimages.keys.length > 0 ? `Edges enter it on ${letters}.` : 'No edge enters it, so it splits nothing.';
  return {
    line: hopcroftCode.take,
    text: `The next splitter is ${blockText(blocks, splitter)}. ${entering}`,
    changes: showSplitter(blocks, splitter),
  };
}

function entered(
  blocks: Blocks,
  splitter: Set<State>,
  label: number,
  preimage: State[],
  firstNew: number,
): Step {
  const { nfa, partition } = blocks;
  const letter = labelText(nfa.alphabet, label);
  const outcome =
    firstNew === partition.blockCount
      ? ' Each block lies wholly inside or outside that set, so none splits.'
      : '';
  return {
    line: hopcroftCode.preimage,
    depth: 1,
    text: `On \`${letter}\`, the splitter is entered from ${statesText(nfa, preimage)}.${outcome}`,
    question: {
      prompt: `Which states enter the splitter on \`${letter}\`?`,
      view: automaton.view,
      nodes: preimage,
    },
    changes: [
      automaton.focus(preimage, 'new'),
      automaton.focusEdges(edgesInto(nfa, preimage, (state) => splitter.has(state), label)),
    ],
  };
}

function split(blocks: Blocks, half: number, label: number, firstNew: number): Step {
  const halves = halvesOf(blocks, half);
  const [inside, outside] = [blockText(blocks, halves.inside), blockText(blocks, halves.outside)];
  const letter = labelText(blocks.nfa.alphabet, label);
  const reason = `on \`${letter}\`, ${inside} enters the splitter and ${outside} does not`;
  return {
    line: hopcroftCode.split,
    text: `${wholeText(blocks, halves)} splits: ${reason}. ${waitingText(blocks, half)}`,
    question: whichBlockSplits(blocks, firstNew, `Which block does \`${letter}\` split?`),
    changes: [...showSplit(blocks, half), automaton.focus(blocks.partition.members(halves.inside), 'new')],
  };
}

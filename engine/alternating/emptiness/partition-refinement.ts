import type { Guard } from '../../algebra/algebra';
import { bitsOf, hasBit, setBit } from '../../core/bits';
import { range } from '../../core/int-list';
import { Partition } from '../../core/partition';
import { listText, plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel, TapePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Afa } from '../afa';
import { BackwardStep } from '../backward-step';
import { type Case, caseOf, caseTest, caseText, statesText } from '../cases';
import { finalityOf } from '../final-cases';
import { automatonPanel, showAutomaton } from '../picture';
import { searchBackward } from './backward';
import type { Verdict } from './verdict';

export const partitionCode = pseudocode('Partition refinement', {
  start: 'two blocks: the final states and the others',
  search: 'search backwards, rounding cases up to blocks',
  empty: 'if no rounded case satisfies I: empty',
  replay: 'replay the abstract word exactly',
  accepted: 'if it is accepted: not empty',
  split: 'split the blocks by the exact cases; repeat',
});

/**
 * The backward antichain on blocks of states, after Ganty, Maquet and Raskin, "Fixed Point Guided Abstraction
 * Refinement for Alternating Automata". A word that fails met a case that is no union of blocks, so each round splits one.
 */
export function partitionRefinement(afa: Afa, run: Run): Verdict {
  const { allowed } = finalityOf(afa);
  const partition = new Partition(afa.names.map((_, state) => Number(hasBit(allowed, state))));
  const backward = new BackwardStep(afa, run);
  const isInitial = caseTest(afa, afa.initial);
  run.trace?.step(started(afa, partition, run));
  for (;;) {
    const result = run.call(() => searchBackward(afa, 'size', (set) => roundedUp(afa, set, partition), run));
    if (result.reached) {
      run.trace?.step(proved(partition, result.reached.length));
      return { invariant: { kind: 'cover', sets: result.reached } };
    }
    const exact = [result.start];
    for (const letter of result.letters) exact.push(backward.before(exact[exact.length - 1], letter));
    const word = result.letters.toReversed();
    const isAccepted = isInitial(exact[word.length]);
    run.trace?.step(replayed(afa, word, exact.toReversed(), isAccepted));
    if (isAccepted) return { word };

    const blocksBefore = partition.blockCount;
    for (const set of exact) {
      run.tick(1 + set.length);
      for (const state of bitsOf(set)) partition.mark(state);
      partition.split();
    }
    run.trace?.step(refined(afa, partition, blocksBefore));
  }
}

function roundedUp(afa: Afa, set: Case, { blockOf, elements, first, end }: Partition): Case {
  const rounded = caseOf(afa);
  for (const state of bitsOf(set)) {
    if (hasBit(rounded, state)) continue;
    for (let at = first[blockOf[state]]; at < end[blockOf[state]]; at++) setBit(rounded, elements[at]);
  }
  return rounded;
}

const blocks = new TablePanel('blocks');
const tape = new TapePanel('word');

function blockText(afa: Afa, partition: Partition, block: number): string {
  return statesText(afa, partition.members(block).toSorted());
}

function showBlocks(afa: Afa, partition: Partition): Change[] {
  return range(partition.blockCount).flatMap((block) => [
    blocks.put(block, [blockText(afa, partition, block)], { group: block }),
    automatonPanel.group(partition.members(block), block),
  ]);
}

function started(afa: Afa, partition: Partition, run: Run): Step {
  const names = listText(range(partition.blockCount), (block) => blockText(afa, partition, block));
  return {
    line: partitionCode.start,
    text: `The search will tell apart only the blocks ${names}: a case with one state of a block is rounded up to all of them. Q is the set of all states.`,
    changes: [
      showAutomaton(afa, run),
      blocks.open('Blocks', ['States'], { pinned: true }),
      ...showBlocks(afa, partition),
    ],
  };
}

function proved(partition: Partition, caseCount: number): Step {
  return {
    line: partitionCode.empty,
    text: `With ${plural(partition.blockCount, 'block')}, the search ends with ${plural(caseCount, 'case')}. Rounding up only adds words, so the real language is empty too.`,
  };
}

function replayed(afa: Afa, word: Guard[], cases: Case[], isAccepted: boolean): Step {
  const { algebra } = afa.alphabet;
  const tracks = [
    { letters: [...word.map((letter) => algebra.writeWord([letter])), '⊣'] },
    { label: 'exact', letters: cases.map((set) => caseText(afa, set)) },
  ];
  const verdict = isAccepted
    ? 'That satisfies I, so the word is real'
    : 'That does not satisfy I, so the word came from rounding';
  return {
    line: isAccepted ? partitionCode.accepted : partitionCode.replay,
    text: `Without rounding, the states that accept ${wordText(algebra.writeWord(word))} are ${caseText(afa, cases[0])}. ${verdict}.`,
    changes: [tape.open('Abstract word', tracks), tape.head(0, 2, isAccepted ? 'good' : 'bad')],
  };
}

function refined(afa: Afa, partition: Partition, firstNew: number): Step {
  const added = range(partition.blockCount).slice(firstNew);
  return {
    line: partitionCode.split,
    text: `The exact cases split ${listText(added, (block) => blockText(afa, partition, block))} off their blocks, so that rounding will leave those cases as they are.`,
    changes: [...showBlocks(afa, partition), blocks.focus(added, 'new')],
  };
}

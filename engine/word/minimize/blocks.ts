// The partition and the worklist that Hopcroft's algorithm and its symbolic relatives share, with their views.
import { IntList, range } from '../../core/int-list';
import { Partition } from '../../core/partition';
import { listText } from '../../core/prose';
import { type IdPair, TablePanel } from '../../core/trace/changes';
import type { Change, CodeLine, Question, Step } from '../../core/trace/step';
import type { Nfa, State } from '../nfa';
import { automaton, statesText } from './subject';

export class Blocks {
  readonly partition: Partition;
  private readonly waiting = new IntList();
  private readonly isWaiting: Uint8Array;

  /** Both first blocks wait: where edges may be missing, neither tells what the other would. */
  constructor(readonly nfa: Nfa) {
    const partition = new Partition(nfa.accepting);
    this.partition = partition;
    this.isWaiting = new Uint8Array(nfa.stateCount);
    // The larger block lies at the bottom of the stack, and has shrunk by the time that it is taken.
    const largestFirst = range(partition.blockCount).sort(
      (a, b) => partition.sizeOf(b) - partition.sizeOf(a),
    );
    for (const block of largestFirst) this.enqueue(block);
  }

  get hasWork(): boolean {
    return this.waiting.length > 0 && this.partition.blockCount < this.nfa.stateCount;
  }

  waits(block: number): boolean {
    return this.isWaiting[block] === 1;
  }

  enqueue(block: number): void {
    if (this.waits(block)) return;
    this.isWaiting[block] = 1;
    this.waiting.push(block);
  }

  take(): number {
    const block = this.waiting.pop();
    this.isWaiting[block] = 0;
    return block;
  }
}

const table = new TablePanel('blocks');

export function closeBlocks(): Change {
  return table.close();
}

export function blockText({ nfa, partition }: Blocks, block: number): string {
  return statesText(nfa, partition.members(block));
}

function blockRow(blocks: Blocks, block: number): Change {
  return table.put(block, [blockText(blocks, block), blocks.waits(block) ? 'waiting' : ''], { group: block });
}

export function partitioned(blocks: Blocks, line: CodeLine): Step {
  const all = range(blocks.partition.blockCount);
  const names = listText(all, (block) => blockText(blocks, block));
  const texts = [
    'No word is accepted, so there is no block to refine.',
    `All states accept, so they start in one block, ${names}, which waits to be a splitter.`,
    `The empty word tells rejecting from accepting states: ${names}. Both wait to be splitters.`,
  ];
  return {
    line,
    text: texts[all.length],
    changes: [
      table.open('Blocks', ['Block', 'Worklist']),
      ...all.flatMap((block) => [
        blockRow(blocks, block),
        automaton.group(blocks.partition.members(block), block),
      ]),
      table.focus(all, 'new'),
    ],
  };
}

/** The changes of a step in which `splitter` leaves the worklist. */
export function showSplitter(blocks: Blocks, splitter: number): Change[] {
  return [
    blockRow(blocks, splitter),
    table.focus([splitter]),
    automaton.focus(blocks.partition.members(splitter)),
  ];
}

/** The edges from `sources` into `targets`, on one label or on any. */
export function edgesInto(
  nfa: Nfa,
  sources: Iterable<State>,
  targets: (state: State) => boolean,
  label?: number,
): IdPair[] {
  const edges: IdPair[] = [];
  for (const source of sources) {
    for (let edge = nfa.edgeStart[source]; edge < nfa.edgeStart[source + 1]; edge++) {
      const isRead = label === undefined || nfa.label[edge] === label;
      if (isRead && targets(nfa.target[edge])) edges.push([source, nfa.target[edge]]);
    }
  }
  return edges;
}

/** The two halves of a block that has just split; `inside` is the one whose states were marked. */
export interface Halves {
  inside: number;
  outside: number;
}

export function halvesOf({ partition }: Blocks, half: number): Halves {
  const other = partition.parent[half];
  // Marked elements stand in front.
  return partition.first[half] < partition.first[other]
    ? { inside: half, outside: other }
    : { inside: other, outside: half };
}

/** The block as it was before it split. */
export function wholeText({ nfa, partition }: Blocks, { inside, outside }: Halves): string {
  return statesText(nfa, partition.elements.subarray(partition.first[inside], partition.end[outside]));
}

export function waitingText(blocks: Blocks, half: number): string {
  return blocks.waits(blocks.partition.parent[half])
    ? 'Both halves wait.'
    : `Only the smaller half, ${blockText(blocks, half)}, has to wait.`;
}

export function showSplit(blocks: Blocks, half: number): Change[] {
  const other = blocks.partition.parent[half];
  return [
    blockRow(blocks, other),
    blockRow(blocks, half),
    table.focus([other, half], 'new'),
    automaton.group(blocks.partition.members(half), half),
  ];
}

const MAX_ASKED_BLOCKS = 8;

/** Asks which block splits, if exactly one did since there were `countBefore`. */
export function whichBlockSplits(blocks: Blocks, countBefore: number, prompt: string): Question | undefined {
  const { partition } = blocks;
  if (partition.blockCount !== countBefore + 1 || countBefore > MAX_ASKED_BLOCKS) return undefined;
  const correct = partition.parent[countBefore];
  const choices = range(countBefore).map((block) =>
    block === correct ? wholeText(blocks, halvesOf(blocks, countBefore)) : blockText(blocks, block),
  );
  return { prompt, choices: [...choices, 'None'], correct };
}

export function stable(blocks: Blocks, line: CodeLine): Step {
  const { partition, nfa } = blocks;
  const shared = range(partition.blockCount).filter((block) => partition.sizeOf(block) > 1);
  return {
    line,
    changes: [table.focus(shared, 'good')],
    text:
      partition.blockCount === nfa.stateCount
        ? 'Every state is alone in its block, so nothing more can split.'
        : `The worklist is empty: no word tells states apart within ${listText(shared, (block) => blockText(blocks, block))}.`,
  };
}

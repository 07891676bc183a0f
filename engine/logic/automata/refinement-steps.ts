// What minimization by refining blocks shows, whatever the representation.
import { addTo } from '../../core/collections';
import { listText, plural, setText } from '../../core/prose';
import { GraphPanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import { defaultName } from '../../word/nfa';
import type { Picture } from './picture';

const automaton = new GraphPanel('automaton');
const minimal = new GraphPanel('minimal');

/** A block for each state, under any numbers. States with a negative one take no part. */
type Blocks = ArrayLike<number>;

function membersOf(blockOf: Blocks): number[][] {
  const members = new Map<number, number[]>();
  for (let state = 0; state < blockOf.length; state++)
    if (blockOf[state] >= 0) addTo(members, blockOf[state], state);
  return [...members.values()];
}

const blocksText = (blocks: number[][]): string => listText(blocks, (block) => setText(block, defaultName));
const colour = (blocks: number[][]): Change[] => blocks.map((block, index) => automaton.group(block, index));

export class RefinementSteps {
  private blocks: number[][] = [];
  private drawnCount = 0;

  started(line: CodeLine, title: string, picture: Picture, blockOf: Blocks): Step {
    this.blocks = membersOf(blockOf);
    this.drawnCount = picture.nodes.length;
    return {
      line,
      text: `States start in one block for each truth value: ${blocksText(this.blocks)}.`,
      changes: [automaton.open(title, picture), ...colour(this.blocks)],
    };
  }

  /** `reason` finishes the sentence "… splits into …: ". */
  refined(line: CodeLine, blockOf: Blocks, reason: string): Step {
    const after = membersOf(blockOf);
    const split = this.blocks.filter((block) => block.some((state) => blockOf[state] !== blockOf[block[0]]));
    const splits = split.map((block) => {
      const parts = after.filter((part) => block.includes(part[0]));
      return `${setText(block, defaultName)} splits into ${blocksText(parts)}`;
    });
    this.blocks = after;
    return {
      line,
      text: splits.length > 0 ? `${splits.join('; ')}: ${reason}.` : 'No block splits in this round.',
      question: {
        prompt: 'Which states lie in a block that splits now?',
        view: automaton.view,
        nodes: split.flat(),
      },
      changes: [...colour(after), automaton.focus(split.flat())],
    };
  }

  merged(line: CodeLine, picture: Picture, remark?: string): Step {
    const merging = this.blocks.filter((block) => block.length > 1);
    const what =
      merging.length > 0
        ? `${blocksText(merging)} ${merging.length > 1 ? 'each become' : 'becomes'} one state`
        : 'Each block has one state, so none merge';
    return {
      line,
      text: `${what}. ${remark ? `${remark} ` : ''}The minimal automaton has ${plural(picture.nodes.length, 'state')}.`,
      changes: [
        (merging.length > 0 || picture.nodes.length < this.drawnCount) &&
          minimal.open('Minimal automaton', picture),
        automaton.focus(merging.flat()),
      ],
    };
  }
}

import { formatCount, listText, plural } from '../../core/prose';
import { GraphPanel, TablePanel, TreePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Edge } from '../automaton';
import { lettersText } from '../letters';
import type { LongWord } from '../long-word';
import { countingGraph } from '../picture';
import { type Block, type Blocks, isBridge } from './blocks';
import type { Interval, Summand } from './sums';

export const loopingCode = pseudocode('Emptiness of a looping counting automaton', {
  blocks: 'find the main states and their blocks',
  start: 'queue ← initial main states',
  take: 'for each main state q in the queue:',
  solve: '  can its counter reach the bound k?',
  final: '  if a final condition of q can hold: not empty',
  exits: '  queue the targets of the exits that can open',
  end: 'empty',
});

export const advancedCode = pseudocode('Emptiness of an advanced looping automaton', {
  tree: 'build the tree of blocks',
  bridge: 'for each bridge state b, innermost first:',
  keep: '  if its counter can reach the bound: keep b',
  remove: '  else: remove the exits of b that need it',
  rest: 'decide the looping automaton that is left',
});

const roundsCode = pseudocode('Can the counter reach k?', {
  loop: 'if the main state counts on a self-loop: yes',
  start: 'a round starts having added 0',
  state: 'for each state of the block, in order:',
  pass: '  add what its loop adds to each interval',
  sum: 'is k a sum of numbers from the intervals?',
});

const graph = new GraphPanel('automaton');
const tree = new TreePanel('blocks');
const table = new TablePanel('intervals');

const nameOf = (block: Block): string => block.name;
const stateOf = (block: Block): number => block.state;

function intervalsText(intervals: readonly Interval[]): string {
  const text = ({ low, high }: Interval): string => (low === high ? String(low) : `${low}…${high}`);
  return listText(intervals, text).replace(' and ', ' or ');
}

function opened({ automaton, outermostFirst }: Blocks): Change[] {
  const owners = outermostFirst.filter((block) => block.members.length > 0);
  return [
    graph.open('Counting automaton', { ...countingGraph(automaton), pinned: true }),
    ...(owners.length > 1 ? owners : []).map((block, group) =>
      graph.group([block, ...block.members].map(stateOf), group),
    ),
  ];
}

export function blocksShown(structure: Blocks): Step {
  const mains = structure.outermostFirst.filter((block) => !block.parent);
  const withRounds = (block: Block): string =>
    block.members.length > 0
      ? `${block.name} (its rounds pass ${listText(block.members, nameOf)})`
      : block.name;
  return {
    line: loopingCode.blocks,
    text: `The main ${mains.length === 1 ? 'state is' : 'states are'} ${listText(mains, withRounds)}. A round is a path that leaves a main state and comes back to it.`,
    changes: [...opened(structure), graph.focus(mains.map(stateOf))],
  };
}

export function treeShown(structure: Blocks): Step {
  const bridges = structure.outermostFirst.filter(isBridge);
  const nodes = structure.outermostFirst
    .filter((block) => !block.parent || isBridge(block))
    .map((block) => ({
      id: block.state,
      parent: block.parent?.state,
      label: block.name,
      detail: `${block.parent ? 'bridge' : 'main'}${block.bound > 0 ? `, counts to ${formatCount(block.bound)}` : ''}`,
    }));
  return {
    line: advancedCode.tree,
    text:
      bridges.length > 0
        ? `A bridge lies on a round of one block and has rounds of its own; here that is ${listText(bridges, nameOf)}.`
        : 'No state on a round has rounds of its own, so there is no bridge to solve first.',
    changes: [
      ...opened(structure),
      tree.open('Blocks', { nodes, pinned: true }),
      graph.focus(bridges.map(stateOf)),
    ],
  };
}

export function bridgeDecided({ name, state, bound, exits }: Block, filling: LongWord | undefined): Step {
  const guarded = exits.filter((exit) => exit.guard.length > 0);
  const tone = filling ? 'good' : 'bad';
  return {
    line: filling ? advancedCode.keep : advancedCode.remove,
    text: filling
      ? `The bridge ${name} is kept: \`${filling.pattern}\` takes its counter to ${formatCount(bound)}, so it acts as a plain state.`
      : `The counter of the bridge ${name} never equals ${formatCount(bound)}, which removes ${plural(guarded.length, 'exit')}.`,
    changes: [
      tree.mark([state], tone),
      tree.focus([state], tone),
      graph.focus([state], tone),
      !filling &&
        graph.markEdges(
          guarded.map(({ from, to }) => [from, to]),
          'faded',
        ),
    ],
  };
}

export function searchStarted({ automaton, blocks }: Blocks): Step {
  return {
    line: loopingCode.start,
    text: `Only main states can be initial or final. The search among them starts at ${listText(automaton.initial, (state) => blocks[state].name)}.`,
    changes: [graph.focus(automaton.initial)],
  };
}

export function filledByLoop({ name, state, bound }: Block, loop: Edge): Step {
  return {
    line: roundsCode.loop,
    text: `${name} counts on \`${lettersText(loop.letters)}\` by itself, so its counter can reach ${formatCount(bound)}.`,
    changes: [graph.focus([state], 'good'), graph.focusEdges([[state, state]])],
  };
}

export function roundsStarted({ name, state, bound, starts }: Block): Step {
  return {
    line: roundsCode.start,
    text: `${name} needs its counter at ${formatCount(bound)}. Each round from ${name} back to ${name} adds to it, so the question is which amounts a round can add.`,
    changes: [
      table.open(`Added in one round of ${name}`, ['State', 'On entry', 'On leaving']),
      graph.focus([state]),
      graph.focusEdges(starts.map(({ from, to }) => [from, to])),
    ],
  };
}

export function passed(
  block: Block,
  { name, state }: Block,
  entering: Interval[],
  leaving: Interval[],
): Step {
  const [before, after] = [intervalsText(entering), intervalsText(leaving)];
  const effect =
    leaving.length === 0
      ? 'no exit of it can open'
      : after === before
        ? `it adds nothing to the counter of ${block.name}`
        : `its loop makes that ${after}`;
  return {
    line: roundsCode.pass,
    text:
      entering.length > 0
        ? `A round enters ${name} having added ${before}; ${effect}.`
        : `No round reaches ${name} within the bound.`,
    changes: [table.put(state, [name, before, after]), table.focus([state]), graph.focus([state])],
  };
}

export function summed(
  { name, state, bound }: Block,
  intervals: Interval[],
  summands: Summand[] | undefined,
): Step {
  const rounds =
    intervals.length > 0 ? `A whole round adds ${intervalsText(intervals)}` : `No round returns to ${name}`;
  const sum = summands?.map(({ value, times }) =>
    times > 1 ? `${formatCount(times)} × ${formatCount(value)}` : formatCount(value),
  );
  const tone = sum ? 'good' : 'bad';
  return {
    line: roundsCode.sum,
    text: `${rounds}, and ${formatCount(bound)} ${sum ? `= ${sum.join(' + ')}` : 'is no sum of such numbers'}.`,
    question: {
      prompt: `${rounds}. Can the counter reach exactly ${formatCount(bound)}?`,
      choices: ['Yes', 'No'],
      correct: sum ? 0 : 1,
    },
    changes: [
      table.put(state, [`back in ${name}`, intervalsText(intervals), '']),
      table.focus([state], tone),
      graph.focus([state], tone),
    ],
  };
}

export function accepted({ name, state }: Block): Step {
  return {
    line: loopingCode.final,
    text: `${name} can meet its final condition, so the language is not empty.`,
    changes: [graph.focus([state], 'good')],
  };
}

export function mainLeft(
  { blocks }: Blocks,
  { name, state }: Block,
  fresh: readonly Edge[],
  isShort: boolean,
): Step {
  const targets = fresh.length > 0 ? listText(fresh, (edge) => blocks[edge.to].name) : 'no new main state';
  return {
    line: loopingCode.exits,
    text: `${name} leads to ${targets}${isShort ? '; whatever needs its counter at the bound stays shut' : ''}.`,
    changes: [
      graph.mark([state], 'done'),
      graph.focus([state]),
      graph.focusEdges(fresh.map(({ from, to }) => [from, to])),
    ],
  };
}

export function exhausted(): Step {
  return {
    line: loopingCode.end,
    text: 'No main state is left to visit and none could accept, so the language is empty.',
  };
}

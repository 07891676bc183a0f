import { groupByKey } from '../core/grouping';
import { IntList, range } from '../core/int-list';
import { Partition } from '../core/partition';
import { listText, plural, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import { type TreeAutomaton } from './automaton';
import { Contexts } from './contexts';
import { determinize, isDeterministic } from './determinize';
import { focusRules, sizeText, treeAutomatonGraph } from './picture';
import { quotient } from './quotient';
import { trimQuietly } from './trim';

export const minimizeCode = pseudocode('Minimize', {
  determinize: 'trim, and determinize if need be',
  start: 'split the states into final and other',
  splitter: 'for each waiting block B and context f(…□…):',
  split: '  split blocks by who enters B in that context',
  wait: '  the smaller half of each split waits',
  merge: 'merge the states of each block',
});

/**
 * The least deterministic automaton, without a sink: Hopcroft's refinement with contexts as letters. A context names
 * its actual siblings; their blocks would merge too much. As rules may be missing, both first blocks must wait.
 */
export function minimize(input: TreeAutomaton, run: Run): TreeAutomaton {
  let automaton = trimQuietly(input, run);
  if (!isDeterministic(automaton)) {
    run.trace?.step(needsSubsets(automaton));
    automaton = run.call(() => determinize(input, run));
  }
  const contexts = new Contexts(automaton, run);
  const entering = groupByKey(
    contexts.rule.map((rule) => automaton.target[rule]),
    automaton.stateCount,
  );
  const partition = new Partition(automaton.final);
  run.trace?.step(started(automaton, partition));

  // The edges into the splitter, as one linked list for each context.
  const firstEdge = new Int32Array(contexts.count).fill(-1);
  const nextEdge = new Int32Array(contexts.edgeCount);
  const used = new IntList();
  for (let splitter = 0; splitter < partition.blockCount; splitter++) {
    const members = partition.members(splitter).slice();
    for (const state of members) {
      for (let at = entering.start[state]; at < entering.start[state + 1]; at++) {
        const edge = entering.items[at];
        const context = contexts.context[edge];
        if (firstEdge[context] < 0) used.push(context);
        nextEdge[edge] = firstEdge[context];
        firstEdge[context] = edge;
      }
    }
    run.trace?.step(tookSplitter(automaton, splitter, members, used.view(), contexts));
    for (const context of used.view()) {
      run.tick();
      for (let edge = firstEdge[context]; edge >= 0; edge = nextEdge[edge])
        partition.mark(contexts.source[edge]);
      for (let half = partition.split(); run.trace && half < partition.blockCount; half++) {
        const edges: number[] = [];
        for (let edge = firstEdge[context]; edge >= 0; edge = nextEdge[edge]) edges.push(edge);
        run.trace.step(split(automaton, contexts, partition, half, members, edges));
      }
      firstEdge[context] = -1;
    }
    used.length = 0;
  }
  const minimal = quotient(automaton, partition.blockOf, partition.blockCount, run);
  run.trace?.step(merged(automaton, minimal));
  return minimal;
}

const graph = new GraphPanel('automaton');
const blocks = new TablePanel('blocks');

function needsSubsets(automaton: TreeAutomaton): Step {
  return {
    line: minimizeCode.determinize,
    text: 'Two rules have the same left side, so the subset construction comes first.',
    changes: [graph.open('Automaton', treeAutomatonGraph(automaton))],
  };
}

function shownBlock(automaton: TreeAutomaton, partition: Partition, block: number): Change[] {
  const members = partition.members(block).toSorted();
  return [
    graph.group(members, block),
    blocks.put(block, [setText(members, automaton.name)], { group: block }),
  ];
}

function started(automaton: TreeAutomaton, partition: Partition): Step {
  return {
    line: minimizeCode.start,
    text: `At the root only finality counts, which gives ${plural(partition.blockCount, 'block')} to start from.`,
    changes: [
      graph.open('Deterministic automaton', treeAutomatonGraph(automaton)),
      blocks.open('Blocks', ['States']),
      ...range(partition.blockCount).flatMap((block) => shownBlock(automaton, partition, block)),
    ],
  };
}

function tookSplitter(
  automaton: TreeAutomaton,
  block: number,
  members: Int32Array,
  entering: Int32Array,
  contexts: Contexts,
): Step {
  const shown = listText(entering, (context) => `\`${contexts.text(context)}\``);
  const outlook =
    entering.length === 0
      ? 'No context leads into it, so it splits nothing'
      : `It is entered through ${shown}, where □ is the hole`;
  return {
    line: minimizeCode.splitter,
    text: `The block ${setText(members.toSorted(), automaton.name)} is next. ${outlook}.`,
    changes: [graph.focus(members), blocks.focus([block])],
  };
}

function split(
  automaton: TreeAutomaton,
  contexts: Contexts,
  partition: Partition,
  half: number,
  splitter: Int32Array,
  edges: number[],
): Step {
  const halves = [half, partition.parent[half]];
  const own = edges.filter((edge) => halves.includes(partition.blockOf[contexts.source[edge]]));
  const inside = partition.blockOf[contexts.source[own[0]]];
  const [entering, others] = [inside, halves[0] + halves[1] - inside].map((block) =>
    partition.members(block).toSorted(),
  );
  const name = (states: ArrayLike<number>): string => setText(states, automaton.name);
  const context = `\`${contexts.text(contexts.context[edges[0]])}\``;
  return {
    line: minimizeCode.split,
    text: `In the context ${context}, ${name(entering)} leads into ${name(splitter)} and ${name(others)} does not, so their block splits.`,
    question: {
      prompt: `Which states of ${name([...entering, ...others].toSorted((left, right) => left - right))} lead into ${name(splitter)} in ${context}?`,
      view: graph.view,
      nodes: [...entering],
    },
    changes: [
      ...halves.flatMap((block) => shownBlock(automaton, partition, block)),
      blocks.focus(halves),
      graph.focus(entering, 'good'),
      graph.focus(others, 'bad'),
      ...focusRules(
        graph,
        automaton,
        own.map((edge) => contexts.rule[edge]),
      ),
    ],
  };
}

function merged(automaton: TreeAutomaton, minimal: TreeAutomaton): Step {
  const outcome =
    minimal.stateCount === automaton.stateCount
      ? `Each state is alone in its block, so the automaton keeps its ${sizeText(minimal)}`
      : `With each block merged, ${automaton.stateCount} states become ${minimal.stateCount}`;
  return {
    line: minimizeCode.merge,
    text: `No context splits a block any more. ${outcome}.`,
    changes:
      minimal.stateCount < automaton.stateCount
        ? [
            graph.open('Minimal automaton', treeAutomatonGraph(minimal)),
            ...range(minimal.stateCount).map((block) => graph.group([block], block)),
          ]
        : [blocks.focus(range(minimal.stateCount), 'good')],
  };
}

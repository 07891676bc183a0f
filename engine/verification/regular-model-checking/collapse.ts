import { range } from '../../core/int-list';
import { listText, plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import type { Graph } from '../../core/trace/graph-source';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import { type Classes, classesOf, membersOf } from '../../word/minimize/quotient';
import { defaultName } from '../../word/nfa';
import type { Automaton, Sets } from './system';

export const setPanel = new GraphPanel('set');
const collapsedPanel = new GraphPanel('collapsed');

/** The classes of states with equal keys, which may be any numbers. */
export function classesByKey(keys: Int32Array): Classes {
  const firstWith = new Map<number, number>();
  return classesOf(
    keys.map((key, state) => {
      if (!firstWith.has(key)) firstWith.set(key, state);
      return firstWith.get(key) ?? state;
    }),
  );
}

export function blocksOf(classes: Classes): number[][] {
  return range(classes.count).map((index) => membersOf(classes, index));
}

export function classesText(classes: Classes): string {
  return listText(blocksOf(classes), (members) => setText(members, defaultName));
}

export function colours(classes: Classes): Change[] {
  return blocksOf(classes).map((members, group) => setPanel.group(members, group));
}

/** Merges the states of each class (section 4.2.3), and gives the minimal automaton of the result. */
export function collapse<S extends Automaton, C>(
  sets: Sets<S, C>,
  set: S,
  classes: Classes,
  line: CodeLine,
  run: Run,
): S {
  if (classes.count === set.stateCount) {
    run.trace?.step({ line, text: 'Every state is alone in its class, so the set stays as it is.' });
    return set;
  }
  const quotient = sets.collapse(set, classes.classOf, classes.count);
  run.trace?.step(collapsed(sets.graph(quotient), classes, line));
  return sets.minimal(quotient);
}

function collapsed(quotient: Graph, classes: Classes, line: CodeLine): Step {
  const blocks = blocksOf(classes);
  const merged = blocks.filter((members) => members.length > 1);
  const nodes = quotient.nodes.map((node, group) =>
    group < classes.count ? { ...node, group, label: defaultName(blocks[group][0]) } : node,
  );
  const texts = listText(merged, (members) => setText(members, defaultName));
  return {
    line,
    text: `Collapsing ${texts} leaves ${plural(classes.count, 'state')}, and the set keeps all its members and may gain more.`,
    question: {
      prompt: `Which other states collapse with ${defaultName(merged[0][0])}?`,
      view: setPanel.view,
      nodes: merged[0].slice(1),
    },
    changes: [setPanel.focus(merged.flat()), collapsedPanel.open('Collapsed', { ...quotient, nodes })],
  };
}

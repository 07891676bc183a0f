import { addTo } from '../../core/collections';
import { listText, plural } from '../../core/prose';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { type CountingAutomaton, type Edge, isIncrement, isReset } from '../automaton';
import { lettersKey, lettersText } from '../letters';
import { counterSpelling, drawEdges, drawState, guardText } from '../picture';

export const conditionalCode = pseudocode('Conditional partial derivatives', {
  start: 'the regex is the initial state',
  state: 'for each state R and class a, find ∂a(R):',
  plain: '  a Z gives Z; unions and stars as usual',
  increment: '  S{l,h} Z gives ∂a(S) S{l,h} Z with INCR',
  exit: '    and also ∂a(Z) with EXIT',
  again: '  EXIT and then INCR of one counter is EXIT1',
  end: 'R accepts if all of it can be exited or skipped',
});

const graph = new GraphPanel('result');
const table = new TablePanel('derivatives');
const COLUMNS = ['Operations', 'Remaining regex', 'State'];

export function started(automaton: CountingAutomaton): Step {
  return {
    line: conditionalCode.start,
    text: `Each state is the regex that remains to be matched, starting with q0 = \`${automaton.states[0].meaning}\`. A counted loop is never unrolled: a counter holds the turns begun.`,
    changes: [
      graph.open('Counting automaton'),
      graph.addNode(drawState(counterSpelling(automaton.counters), automaton, 0)),
      graph.focus([0], 'new'),
    ],
  };
}

function operationsOf({ counters }: CountingAutomaton, { guard, updates }: Edge): string[] {
  return updates.map((update) => {
    const { name } = counters[update.counter];
    if (isIncrement(update)) return `INCR ${name}`;
    if (isReset(update)) return `EXIT ${name}`;
    return guard.some(({ counter }) => counter === update.counter) ? `EXIT1 ${name}` : `INCR ${name} from 0`;
  });
}

const OPERATIONS = [
  {
    kind: 'EXIT1',
    line: conditionalCode.again,
    effect: 'leaves the loop and enters it anew, counting from 1',
  },
  { kind: 'EXIT', line: conditionalCode.exit, effect: 'leaves the loop and resets its counter' },
  { kind: 'INCR', line: conditionalCode.increment, effect: 'begins a turn of the loop' },
];

/** One step for each class that the state reads. States from `known` on are new. */
export function derivationSteps(automaton: CountingAutomaton, state: number, known: number): Step[] {
  const { name, meaning, edges } = automaton.states[state];
  if (edges.length === 0) {
    const text = `${name} = \`${meaning}\` reads no letter, so it has no derivative.`;
    return [
      {
        line: conditionalCode.state,
        text,
        changes: [graph.focus([state]), table.open(`Derivatives of ${name}`, COLUMNS)],
      },
    ];
  }
  const byClass = new Map<string, Edge[]>();
  for (const edge of edges) addTo(byClass, lettersKey(edge.letters), edge);
  const spelling = counterSpelling(automaton.counters);
  const shown: Edge[] = [];
  const drawn = new Set<number>();

  return Array.from(byClass.values(), (group): Step => {
    const letters = lettersText(group[0].letters);
    const targets = new Set(group.map((edge) => edge.to));
    const fresh = [...targets].filter((target) => target >= known && !drawn.has(target) && drawn.add(target));
    shown.push(...group);
    const operations = group.flatMap((edge) => operationsOf(automaton, edge));
    const partText = (edge: Edge): string => {
      const how = edge.updates.length > 0 ? ` by ${listText(operationsOf(automaton, edge))}` : '';
      const when = edge.guard.length > 0 ? ` if \`${guardText(spelling, edge.guard)}\`` : '';
      const target = automaton.states[edge.to];
      return `${target.name}${fresh.includes(edge.to) ? ` = \`${target.meaning}\`` : ''}${how}${when}`;
    };
    const rows = group.map((edge, id) => {
      const target = automaton.states[edge.to];
      return {
        id,
        cells: [operationsOf(automaton, edge).join(', ') || 'none', target.meaning ?? '', target.name],
      };
    });
    const notable = OPERATIONS.find(({ kind }) => operations.some((text) => text.startsWith(kind)));
    return {
      line: notable?.line ?? conditionalCode.plain,
      text: `On \`${letters}\`, ${name} = \`${meaning}\` goes to ${listText(group, partText)}.${notable ? ` ${notable.kind} ${notable.effect}.` : ''}`,
      question:
        fresh.length === 0
          ? {
              prompt: `Which states remain of ${name} after \`${letters}\`?`,
              view: graph.view,
              nodes: [...targets],
            }
          : undefined,
      changes: [
        ...fresh.map((target) => graph.addNode(drawState(spelling, automaton, target))),
        ...drawEdges(
          spelling,
          shown.filter((edge) => targets.has(edge.to)),
        ).map((edge) => graph.setEdge(edge.from, edge.to, edge.label)),
        graph.focus([state]),
        graph.focus(fresh, 'new'),
        graph.focusEdges(group.map(({ from, to }) => [from, to])),
        table.open(`Derivatives of ${name} by ${letters}`, COLUMNS, { rows }),
      ],
    };
  });
}

export function finished(whole: CountingAutomaton, trimmed: CountingAutomaton): Step {
  const kept = new Set(trimmed.states.map((state) => state.name));
  const useless = [...whole.states.keys()].filter((state) => !kept.has(whole.states[state].name));
  const dropped =
    useless.length > 0
      ? ` No word is accepted from ${listText(useless, (state) => whole.states[state].name)}, which can go.`
      : '';
  return {
    line: conditionalCode.end,
    text: `All derivatives are known: ${plural(kept.size, 'state')} and ${plural(whole.counters.length, 'counter')}, whatever the bounds are.${dropped}`,
    changes: [graph.remove(useless), table.close()],
  };
}

import { range } from '../../core/int-list';
import { formatCount, listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import { graphOf } from '../../core/trace/graph-source';
import { pseudocode, type Step } from '../../core/trace/step';
import { UnionFind } from '../../core/union-find';
import { type Classes, classesOf, classNames, membersOf } from '../../word/minimize/quotient';
import type { Nfa, State } from '../../word/nfa';
import { compare, decimal, fraction } from '../fraction';
import { heatMap, type Labelling } from '../label';
import { forEachEdge, PacketBuilder } from '../packet-nfa';
import { percent, rounded } from '../pictures';

export const mergeCode = pseudocode('Merge, then prune', {
  label: 'ℓ ← label the states on the training traffic',
  edge: 'for each edge q → r with ℓ(q), ℓ(r) > 0:',
  join: '  join q, r if max(ℓq/ℓr, ℓr/ℓq) ≤ distance',
  frequent: 'take out each q with ℓ(q)/|S| > frequency',
  collapse: 'collapse each class; inner edges become loops',
  relabel: 'label again, prune to ⌈ratio·|Q|⌉, clean up',
});

export interface Ceilings {
  distance: number;
  frequency: number;
}

/** Collapses stretches that nearly every packet passes whole once it has entered them (section III-B). */
export function merge(nfa: Nfa, labelling: Labelling, ceilings: Ceilings, run: Run): Nfa {
  const { labels, payloads } = labelling;
  const [distance, frequency] = [decimal(ceilings.distance), decimal(ceilings.frequency)];
  run.trace?.step(started(nfa, labelling, ceilings));

  const joined = new UnionFind();
  forEachEdge(nfa, (source, _, target) => {
    run.tick();
    const [low, high] = [Math.min(labels[source], labels[target]), Math.max(labels[source], labels[target])];
    // With a label of 0 there is no distance.
    if (source === target || low === 0) return;
    const isNear = compare(fraction(high, low), distance) <= 0;
    if (isNear) joined.union(source, target);
    run.trace?.step(measured(nfa, [source, target], [low, high], isNear, ceilings));
  });

  const linked = classesOf(Int32Array.from(range(nfa.stateCount), (state) => joined.find(state)));
  const keys = Int32Array.from(range(nfa.stateCount));
  for (let index = 0; index < linked.count; index++) {
    if (linked.nextMember[linked.leader[index]] < 0) continue;
    const members = membersOf(linked, index);
    const isFrequent = (state: State): boolean => compare(fraction(labels[state], payloads), frequency) > 0;
    const rare = members.filter((state) => !isFrequent(state));
    for (const state of rare) keys[state] = rare[0];
    if (rare.length < members.length)
      run.trace?.step(spared(nfa, members.filter(isFrequent), labelling, ceilings));
  }
  return collapse(nfa, classesOf(keys), run);
}

function collapse(nfa: Nfa, classes: Classes, run: Run): Nfa {
  const { classOf } = classes;
  const name = classNames(nfa.name, classes);
  const builder = new PacketBuilder();
  for (let index = 0; index < classes.count; index++) {
    const members = membersOf(classes, index);
    const isAccepting = members.some((state) => nfa.accepting[state] === 1);
    builder.states.addState(isAccepting);
    if (members.length > 1) run.trace?.step(collapsed(nfa, members, name(index), isAccepting));
  }
  for (const state of nfa.initial) builder.states.addInitial(classOf[state]);
  forEachEdge(nfa, (source, guard, target) => builder.addMove(classOf[source], guard, classOf[target]));
  return builder.finish(run, name);
}

const automaton = new GraphPanel('automaton');

function started(nfa: Nfa, labelling: Labelling, { distance }: Ceilings): Step {
  return {
    line: mergeCode.edge,
    text: `Neighbours whose labels differ by a factor of at most ${distance} are passed by nearly the same packets.`,
    changes: [automaton.open('NFA', graphOf(heatMap(nfa, labelling)))],
  };
}

function measured(
  nfa: Nfa,
  edge: [State, State],
  [low, high]: number[],
  isNear: boolean,
  ceilings: Ceilings,
): Step {
  const pair = listText(edge, nfa.name);
  const outcome = isNear
    ? `within ${ceilings.distance}, so they join`
    : `above ${ceilings.distance}, so they stay apart`;
  return {
    line: mergeCode.join,
    text: `The distance of ${pair} is ${formatCount(high)}/${formatCount(low)} = ${rounded(high / low)}, ${outcome}.`,
    question: { prompt: `Do ${pair} join?`, choices: ['Yes', 'No'], correct: isNear ? 0 : 1 },
    changes: [
      automaton.focus(edge),
      automaton.focusEdges([edge], isNear ? 'good' : 'bad'),
      isNear && automaton.markEdges([edge], 'good'),
    ],
  };
}

function spared(nfa: Nfa, states: State[], { labels, payloads }: Labelling, { frequency }: Ceilings): Step {
  return {
    line: mergeCode.frequent,
    text: `${percent(labels[states[0]] / payloads)} of the payloads reach ${nfa.name(states[0])}, above the ceiling of ${percent(frequency)}, so ${listText(states, nfa.name)} ${states.length === 1 ? 'is' : 'are'} too busy to merge.`,
    changes: [automaton.focus(states, 'bad')],
  };
}

function collapsed(nfa: Nfa, members: State[], label: string, accepting: boolean): Step {
  const initial = members.some((state) => nfa.initial.includes(state));
  return {
    line: mergeCode.collapse,
    text: `The class of ${plural(members.length, 'state')}, ${listText(members, nfa.name)}, collapses into the ${accepting ? 'accepting ' : ''}state ${label}; the edges inside it become a loop.`,
    changes: [
      automaton.merge(members, members[0]),
      automaton.update(members[0], { label, accepting, initial }),
      automaton.focus([members[0]], 'new'),
    ],
  };
}

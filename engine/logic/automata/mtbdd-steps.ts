// The inner steps of product.ts and project.ts.
import type { Diagram, Diagrams } from '../../algebra/bdd/diagrams';
import type { IntList } from '../../core/int-list';
import { listText, setText } from '../../core/prose';
import { GraphPanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import { defaultName } from '../../word/nfa';
import { Construction, type Operand, pairText, valueQuestion } from './construction-steps';
import type { Dfa, Placed, TrackNames } from './dfa';
import { dfaPicture, edgesOfDiagram, stateNode, titleWithTracks, transitionPicture } from './picture';
import { greatestValue } from './subsets';
import { type Connective, TRUTH_NAMES } from './truth';

export interface MtbddSteps {
  started(line: CodeLine): Step;
  expanded(line: CodeLine, state: number, root: Diagram): Step;
}

const diagram = new GraphPanel('diagram');

function showDiagram(store: Diagrams, root: Diagram, state: number, names: TrackNames): Change {
  return diagram.open(`BDD of ${defaultName(state)}`, {
    ...transitionPicture(store, root, state, names),
    place: 'side',
  });
}

function operand(title: string, dfa: Dfa, names: TrackNames): Operand {
  return { title: titleWithTracks(title, names), picture: dfaPicture(dfa, names) };
}

interface GrowingProduct {
  left: Placed;
  right: Placed;
  connective: Connective;
  names: TrackNames;
  store: Diagrams;
  pairs: IntList;
  values: IntList;
}

export function productSteps({
  left,
  right,
  connective,
  names,
  store,
  pairs,
  values,
}: GrowingProduct): MtbddSteps {
  const pairOf = (state: number): [number, number] => [pairs.data[2 * state], pairs.data[2 * state + 1]];
  const construction = new Construction({
    heading: 'Pair',
    node: (state) => stateNode(state, values.data[state]),
    text: (state) => pairText(...pairOf(state)),
    members: (state) => pairOf(state).map((member) => (member < 0 ? [] : [member])),
    remark: (state) => TRUTH_NAMES[values.data[state]],
  });
  const placed = (title: string, { automaton, tracks }: Placed): Operand =>
    operand(
      title,
      automaton,
      tracks.map((track) => names[track]),
    );
  return {
    started: (line) => ({
      line,
      text: `The product for \`${connective.symbol}\` starts in ${construction.name(0)}.`,
      question: valueQuestion(
        `What is the value of the product for \`${connective.symbol}\` on the empty word?`,
        values.data[0],
      ),
      changes: construction.open(
        [placed('Left', left), placed('Right', right)],
        titleWithTracks('Product', names),
      ),
    }),
    expanded(line, state, root) {
      const edges = edgesOfDiagram(store, root, state, names);
      const text = pairOf(state).includes(-1)
        ? `${construction.name(state)} holds a sink that makes the result ${TRUTH_NAMES[values.data[state]]} whatever the other side does, so it is a sink too.`
        : `${construction.name(state)} gets its BDD by Apply: ${construction.edgesText(edges, values.length)}.`;
      return {
        line,
        text,
        changes: [
          ...construction.expand(state, edges, values.length),
          showDiagram(store, root, state, names),
        ],
      };
    },
  };
}

interface GrowingProjection {
  dfa: Dfa;
  newTracks: readonly number[];
  names: TrackNames;
  store: Diagrams;
  reached: IntList;
  membersOf: (state: number) => Int32Array;
}

export function projectionSteps({
  dfa,
  newTracks,
  names,
  store,
  reached,
  membersOf,
}: GrowingProjection): MtbddSteps {
  const kept: string[] = [];
  for (const [track, newTrack] of newTracks.entries()) if (newTrack >= 0) kept[newTrack] = names[track];
  const erased = listText(
    names.filter((_, track) => newTracks[track] < 0),
    (name) => `\`${name}\``,
  );
  const valueOf = (state: number): number => greatestValue(dfa.values, membersOf(state));
  const construction = new Construction({
    heading: 'Subset',
    node: (state) => stateNode(state, valueOf(state)),
    text: (state) => setText(membersOf(state), defaultName),
    members: (state) => [[...membersOf(state)]],
    remark: (state) => TRUTH_NAMES[valueOf(state)],
  });
  return {
    started: (line) => ({
      line,
      text: `Without the track of ${erased} a letter can lead to several states, so the result follows sets of them, from {q0}. A sink that adds nothing to a set is left out, and one that settles its value stands alone.`,
      changes: construction.open([operand('Operand', dfa, names)], titleWithTracks('Projection', kept)),
    }),
    expanded(line, state, root) {
      const edges = edgesOfDiagram(store, root, state, kept);
      return {
        line,
        text: `${construction.name(state)} unites the BDDs of its members: ${construction.edgesText(edges, reached.length)}.`,
        changes: [
          ...construction.expand(state, edges, reached.length),
          showDiagram(store, root, state, kept),
        ],
      };
    },
  };
}

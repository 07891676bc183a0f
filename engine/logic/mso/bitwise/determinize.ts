import { listText, setText } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { pseudocode, type Step } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import { Construction } from '../../automata/construction-steps';
import { titleWithTracks } from '../../automata/picture';
import { extremeSinks, greatestValue, NO_SINK } from '../../automata/subsets';
import { ACCEPT, REJECT } from '../../automata/truth';
import { earlier, type Indexed, IndexedBuilder, type IndexedNfa, isSink, withoutTrack } from './indexed';
import type { Drawing } from './picture';

const projectCode = pseudocode('Projection of an indexed automaton', {
  bypass: 'lead edges past the states that read x',
  loop: 'for each subset in the worklist:',
  index: '  i ← its least index that is not 0, or else 0',
  move: '  members of index i read a bit; others wait',
});

/** Algorithms 3 and 2 of the paper. A state of index 0 cannot be bypassed, so it gets both its targets on both bits. */
export function project(automaton: Indexed, track: number, drawing: Drawing, run: Run): Indexed {
  const { index, next, values } = automaton;
  const bothTargets = (state: number): number[] => [next[2 * state], next[2 * state + 1]];
  const targets = Array.from(next, (target, at) => {
    if (index[at >> 1] === track) return track === 0 ? bothTargets(at >> 1) : [];
    return track > 0 && index[target] === track ? bothTargets(target) : [target];
  });
  // Inner states get the initial state's value, so that they add none to those that occur.
  const letterValues = values.map((value, state) => (index[state] === 0 ? value : values[0]));
  const sinks = extremeSinks(letterValues, (state) => isSink(automaton, state));
  const nfa = { index, values, targets, initial: [0] };
  return withoutTrack(determinize(nfa, run, sinks, run.trace && { drawing, track }), track, run);
}

/**
 * Algorithm 2 of the paper. Subsets leave out the sink `least`, and shrink to `greatest` once they hold it. The empty
 * subset is a sink with the value of `least`, or else false.
 */
export function determinize(
  nfa: IndexedNfa,
  run: Run,
  [least, greatest] = [NO_SINK, NO_SINK],
  shown?: { drawing: Drawing; track: number },
): Indexed {
  const subsets = new SequenceTable();
  const builder = new IndexedBuilder();
  const emptyValue = least === NO_SINK ? REJECT : nfa.values[least];

  function stateOf(reached: Iterable<number>): number {
    const distinct = new Set(reached);
    distinct.delete(least);
    const members = distinct.has(greatest) ? [greatest] : [...distinct].sort((left, right) => left - right);
    const state = subsets.intern(members);
    if (state === builder.index.length) {
      const index = members.reduce((all, member) => earlier(all, nfa.index[member]), 0);
      builder.addState(index, members.length === 0 ? emptyValue : greatestValue(nfa.values, members));
    }
    return state;
  }

  stateOf(nfa.initial);
  const steps = shown && new SubsetSteps(nfa, subsets, builder, shown.drawing);
  if (steps) run.trace?.step(steps.started(shown.track));
  for (let state = 0; state < subsets.size; state++) {
    const members = subsets.get(state);
    run.grow('subsets', subsets.size);
    run.tick(members.length);
    const index = builder.index.data[state];
    for (let bit = 0; bit < 2; bit++) {
      const reached: number[] = [];
      for (const member of members) {
        if (nfa.index[member] !== index) reached.push(member);
        else for (const target of nfa.targets[2 * member + bit]) reached.push(target);
      }
      builder.next.push(stateOf(reached));
    }
    if (steps) run.trace?.step(steps.expanded(state));
  }
  return builder.build();
}

/** The words with the value ACCEPT, read backwards, last track first. An edge reads a bit and then skips, so a long one is split before it turns. */
export function reverse({ index, next, values }: Indexed, trackCount: number, run: Run): IndexedNfa {
  const reversedIndex = Array.from(index, (own) => (trackCount - own) % trackCount);
  const targets = Array.from(next, (): number[] => []);
  const middles = new Map<number, number>();
  function middleOf(target: number, afterTrack: number): number {
    const key = target * trackCount + afterTrack;
    let middle = middles.get(key);
    if (middle === undefined) {
      middle = reversedIndex.push(trackCount - afterTrack - 1) - 1;
      middles.set(key, middle);
      targets.push([], []);
      targets[2 * target].push(middle);
      targets[2 * target + 1].push(middle);
    }
    return middle;
  }
  for (const [at, target] of next.entries()) {
    run.tick();
    const source = at >> 1;
    const isLong = (index[target] || trackCount) > index[source] + 1;
    targets[2 * (isLong ? middleOf(target, index[source]) : target) + (at & 1)].push(source);
  }
  return {
    index: reversedIndex,
    targets,
    initial: [...values.keys()].filter((state) => values[state] === ACCEPT),
    values: Uint8Array.from(reversedIndex, (_, state) => (state === 0 ? ACCEPT : REJECT)),
  };
}

class SubsetSteps {
  private readonly construction: Construction;

  constructor(
    private readonly nfa: IndexedNfa,
    private readonly subsets: SequenceTable,
    private readonly builder: IndexedBuilder,
    private readonly drawing: Drawing,
  ) {
    this.construction = new Construction({
      heading: 'Subset',
      node: (state) => drawing.node(state, builder.index.data, builder.values.data[state]),
      text: (state) => setText(subsets.get(state), defaultName),
      members: (state) => [[...subsets.get(state)]],
      remark: (state) => drawing.trackName(builder.index.data[state]),
    });
  }

  started(track: number): Step {
    const { nfa, drawing } = this;
    const readers = [...nfa.values.keys()].filter((state) => nfa.index[state] === track);
    const name = `\`${drawing.trackName(track)}\``;
    const how =
      readers.length === 0
        ? `No state reads ${name}, so no edge changes`
        : track === 0
          ? `The states that read ${name} begin a letter and must stay, so each takes both its targets on both bits`
          : `Edges into ${listText(readers, defaultName)}, where ${name} was read, now go on to both targets`;
    const operand = { title: `Without ${drawing.trackName(track)}`, picture: drawing.picture(nfa) };
    return {
      line: projectCode.bypass,
      text: `${how}. Subsets of states make this deterministic again.`,
      changes: this.construction.open([operand], titleWithTracks('Subsets', drawing.names), 'Reads'),
    };
  }

  expanded(state: number): Step {
    const { construction, drawing, builder, subsets } = this;
    const index = builder.index.data[state];
    const edges = drawing.edges(
      state,
      builder.index.data,
      [0, 1].map((bit) => [builder.next.data[2 * state + bit]]),
    );
    const members = [...subsets.get(state)];
    const waiting = members.filter((member) => this.nfa.index[member] !== index);
    const who =
      waiting.length === 0
        ? 'no member waits'
        : `${listText(waiting, defaultName)} wait${waiting.length === 1 ? 's' : ''}`;
    return {
      line: projectCode.move,
      text: `${construction.name(state)} reads \`${drawing.trackName(index)}\`, and ${who}: ${construction.edgesText(edges, subsets.size)}.`,
      changes: construction.expand(state, edges, subsets.size),
    };
  }
}

import { listText, plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { type Change, type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import type { Label } from '../alphabet';
import type { Edge } from '../buchi';
import { membersOf, type SccType, type TypedSccs } from '../components';
import { buchiGraph, Growth, marksPhrase } from '../picture';
import type { Block, Choice, Event } from './blocks';
import { complementGraph, inputGraph, lazyComplement } from './construction';
import type { Macrostates, MacrostateWatcher } from './macrostates';
import { NO_STATES, type StateSet } from './state-sets';

export const modularCode = pseudocode('Modular complement', {
  sort: 'sort the SCCs into blocks; each owns a mark',
  start: 'a macrostate is N and a part for each block',
  following: "on a letter, N' ← δ(N), and each part moves:",
  emptying: '  W, D: if B runs empty, mark and refill it',
  safeing: '  D: or guess that B is safe, and mark',
  dies: '  a guess that turns out wrong dies',
  tuple: '  general: a Fribourg step; mark if it accepts',
  end: 'accept if every mark comes infinitely often',
});

export const miyanoHayashiCode = pseudocode('Miyano-Hayashi', {
  sort: 'W ← the states of the accepting SCCs',
  start: 'N ← I;  B ← I ∩ W',
  following: "on a letter: N' ← δ(N);  B' ← δ(B) ∩ W",
  emptying: "  if B' = ∅: mark the edge;  B' ← N' ∩ W",
  end: 'accept if B runs empty infinitely often',
});

export const ncsbCode = pseudocode('NCSB', {
  sort: 'D ← the states of the accepting SCCs',
  start: 'N ← I;  S ← ∅;  B ← C ← I ∩ D',
  dies: 'on a letter: no edge if S meets a mark',
  following: "  N, S and B move on;  C' ← (N' ∩ D) ∖ S'",
  emptying: "  if B' = ∅: mark the edge;  B' ← C'",
  safeing: "  if B met no mark, also: move B' to S', mark",
  end: 'accept if the mark comes infinitely often',
});

export type BlockLines = Record<'sort' | 'start' | 'following' | 'end', CodeLine> &
  Partial<Record<Event | 'dies', CodeLine>>;

const parts = new TablePanel('parts');

const TYPES: Record<SccType, { colour: number; reason: string; joins: string }> = {
  rejecting: { colour: 0, reason: 'has no mark inside, so it needs no block', joins: '' },
  weak: {
    colour: 1,
    reason: 'is weak: every cycle in it accepts, so a run must be seen to leave it',
    joins: ' It joins the block W.',
  },
  deterministic: {
    colour: 2,
    reason: 'is deterministic inside, so a run must leave it or stop meeting marks',
    joins: ' It joins the block D.',
  },
  general: {
    colour: 3,
    reason: 'has a choice inside and cycles of both kinds, so it needs Fribourg tuples',
    joins: ' It gets a block G of its own.',
  },
};

const SET_COLOURS = { N: 0, C: 1, S: 2, B: 3 };

export class ModularSteps implements MacrostateWatcher {
  private readonly growth: Growth;
  /** The input states that carry the name of a set. */
  private captioned: number[] = [];

  constructor(
    private readonly macrostates: Macrostates,
    private readonly lines: BlockLines,
    private readonly run: Run,
  ) {
    this.growth = new Growth(complementGraph, lazyComplement(macrostates));
  }

  open(sccs: TypedSccs, remark: string): this {
    const { macrostates, run, lines } = this;
    const { buchi } = macrostates.successors;
    const cyclic = membersOf(sccs).filter((_, component) => sccs.hasCycle[component]);
    run.trace?.step({
      line: lines.sort,
      text: `A word is rejected if no run accepts in any SCC. The input has ${plural(cyclic.length, 'SCC')} with a cycle.${remark}`,
      changes: [inputGraph.open('Input', buchiGraph(buchi)), this.growth.open('Complement')],
    });
    for (const members of cyclic.toReversed())
      run.trace?.step(this.sorted(members, sccs.types[sccs.componentOf[members[0]]]));
    const columns = ['', 'N', ...macrostates.blocks.map((block, index) => this.blockName(block, index))];
    run.trace?.step({
      line: lines.start,
      text: `The complement starts in ${macrostates.name(0)}. ${macrostates.notation}`,
      changes: [
        complementGraph.focus([0], 'new'),
        parts.open('Macrostate', columns, { place: columns.length > 5 ? 'stage' : 'side' }),
        parts.put('from', ['from', ...this.cellsOf(0)]),
        ...this.showSets(0),
      ],
    });
    return this;
  }

  linked(macrostate: number, edge: Edge, chosen: readonly Choice[]): void {
    this.run.trace?.step(this.linkedStep(macrostate, edge, chosen));
  }

  died(macrostate: number, cell: Label, index: number): void {
    this.run.trace?.step(this.diedStep(macrostate, cell, index));
  }

  private get isModular(): boolean {
    return this.lines === modularCode;
  }

  private blockName({ type }: Block, index: number): string {
    if (type !== 'general') return type === 'weak' ? 'W' : 'D';
    return `G${this.macrostates.blocks.slice(0, index + 1).filter((block) => block.type === type).length}`;
  }

  private sorted(members: number[], type: SccType): Step {
    const states = setText(members, this.macrostates.successors.buchi.name);
    const choices = Object.keys(TYPES);
    const question = { prompt: `What type is the SCC ${states}?`, choices, correct: choices.indexOf(type) };
    return {
      line: this.lines.sort,
      text: `The SCC ${states} ${TYPES[type].reason}.${this.isModular ? TYPES[type].joins : ''}`,
      question: this.isModular ? question : undefined,
      changes: [
        ...members.map((state) =>
          inputGraph.update(state, {
            group: this.isModular ? TYPES[type].colour : undefined,
            caption: this.isModular ? type : undefined,
          }),
        ),
        inputGraph.focus(members),
      ],
    };
  }

  private cellsOf(macrostate: number): string[] {
    const { macrostates } = this;
    return [
      macrostates.successors.text(macrostates.reached(macrostate)),
      ...macrostates.blocks.map((block, index) => block.text(...macrostates.partOf(macrostate, index))),
    ];
  }

  /** With one block, colours the input's states by the innermost set that holds them. Otherwise colours show SCC types. */
  private showSets(macrostate: number): Change[] {
    const { macrostates } = this;
    const { sets } = macrostates.successors;
    const reached = macrostates.reached(macrostate);
    const block = macrostates.blocks.at(0);
    if (this.isModular || !block) return [inputGraph.focus(sets.members(reached))];
    const [first, second] = macrostates.partOf(macrostate, 0);
    const named: [keyof typeof SET_COLOURS, StateSet][] = [['N', reached]];
    if (block.type === 'weak') named.push(['B', first]);
    else named.push(['C', sets.intersection(reached, block.states)], ['S', first], ['B', second]);
    const cleared = this.captioned.map((state) =>
      inputGraph.update(state, { group: undefined, caption: undefined }),
    );
    this.captioned = [...sets.members(reached)];
    const coloured = named.flatMap(([caption, set]) =>
      Array.from(sets.members(set), (state) =>
        inputGraph.update(state, { group: SET_COLOURS[caption], caption }),
      ),
    );
    return [...cleared, ...coloured];
  }

  /** What happens in each block. Of several, those with nothing to do share a clause. */
  private story(chosen: readonly Choice[]): string[] {
    const { blocks } = this.macrostates;
    const [busy, idle]: string[][] = [[], []];
    for (const [index, choice] of chosen.entries()) {
      const block = blocks[index];
      const isIdle =
        this.isModular &&
        /(B∅|\^\(\))$/.test(block.text(choice.first, choice.second)) &&
        choice.event !== 'safeing';
      if (isIdle) idle.push(this.blockName(block, index));
      else busy.push(this.eventText(block, index, choice));
    }
    return idle.length === 0
      ? busy
      : [...busy, `${listText(idle)} ${idle.length === 1 ? 'has' : 'have'} no run to watch`];
  }

  private eventText(block: Block, index: number, { event, first, second, isMarked }: Choice): string {
    const { successors } = this.macrostates;
    const owing = successors.text(block.type === 'weak' ? first : second);
    const subject = this.isModular ? `in ${this.blockName(block, index)}, ` : '';
    switch (event) {
      case 'following':
        return `${subject}B moves on to ${owing}`;
      case 'emptying':
        return `${subject}B ${owing === '∅' ? 'runs empty, and there is no new run to watch' : `runs empty and is refilled with ${owing}`}`;
      case 'safeing':
        return `${subject}the runs of B are guessed to meet no more marks, so S becomes ${successors.text(first)}`;
      case 'tuple':
        return `${subject}the ${isMarked ? 'accepting ' : ''}tuple becomes ${block.text(first, second)}`;
    }
  }

  private linkedStep(macrostate: number, edge: Edge, chosen: readonly Choice[]): Step {
    const { macrostates, lines } = this;
    const { successors } = macrostates;
    const { alphabet } = successors.buchi;
    const letter = alphabet.describe(edge.label);
    const reached = macrostates.reached(edge.target);
    const notable =
      chosen.find(({ event }) => event === 'safeing') ?? chosen.find(({ isMarked }) => isMarked);
    const story = reached === NO_STATES ? ['every run has died'] : this.story(chosen);
    const [from, isSafeing] = [macrostates.name(macrostate), notable?.event === 'safeing'];
    const prompt = `On \`${letter}\`, ${from} goes to N${successors.text(reached)}. Does B run empty?`;
    const asks = !this.isModular && !isSafeing;
    return {
      line: (notable && lines[notable.event]) ?? lines.following,
      text: `On \`${letter}\`, ${from} goes to ${macrostates.name(edge.target)}${story.length > 0 ? ': ' : ''}${story.join('; ')}. The edge gets ${marksPhrase(edge.marks)}.`,
      question: asks ? { prompt, choices: ['Yes', 'No'], correct: notable ? 0 : 1 } : undefined,
      changes: [
        ...this.growth.addEdge(macrostate, edge),
        parts.put('from', ['from', ...this.cellsOf(macrostate)]),
        parts.put('to', [`on ${letter}`, ...this.cellsOf(edge.target)]),
        parts.focus(['to'], edge.marks === 0 ? 'active' : 'good'),
        ...this.showSets(edge.target),
        inputGraph.focusEdges(
          successors.edgesTaken(macrostates.reached(macrostate), alphabet.pick(edge.label)),
        ),
      ],
    };
  }

  private diedStep(macrostate: number, cell: Label, index: number): Step {
    const { macrostates } = this;
    const { successors } = macrostates;
    const { alphabet } = successors.buchi;
    const block = macrostates.blocks[index];
    const [first, second] = macrostates.partOf(macrostate, index);
    const isTuple = block.type === 'general';
    const reason = isTuple
      ? `no run of the lower tuple ${block.text(first, second)} goes on`
      : `a run in S = ${successors.text(first)} meets a mark, so the guess that it was safe was wrong`;
    return {
      line: this.lines.dies ?? this.lines.following,
      text: `On \`${alphabet.describe(cell)}\`, ${macrostates.name(macrostate)} has no edge: ${reason}.`,
      changes: [
        complementGraph.focus([macrostate], 'bad'),
        parts.put('from', ['from', ...this.cellsOf(macrostate)]),
        parts.remove(['to']),
        parts.focus(['from'], 'bad'),
        ...this.showSets(macrostate),
        !isTuple && inputGraph.focusEdges(successors.edgesTaken(first, alphabet.pick(cell)), 'bad'),
      ],
    };
  }
}

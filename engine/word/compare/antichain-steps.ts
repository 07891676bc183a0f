import type { Guard } from '../../algebra/algebra';
import type { PairTable } from '../../core/pair-table';
import { listText, plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel, TreePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Question } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import type { Nfa, State } from '../nfa';
import { nfaGraph } from '../picture';
import type { SubsetAutomaton } from '../subset-automaton';
import type { Trail } from './trail';

export const antichainCode = pseudocode('Antichain search for a word of A outside B', {
  start: 'offer (p, initial set of B) for p initial in A',
  take: 'while the queue has a pair (p,S):',
  letter: '  for each p —a→ p′: offer (p′, post(S,a))',
  end: 'every word of A is a word of B',
  offer: 'offer (p,S):',
  refute: '  if p accepts sooner than S: counterexample',
  simulate: '  if a state of S simulates p: drop it',
  subsume: '  if some (p,T) with T ⊆ S is kept: drop it',
  add: '  keep and queue it; drop each (p,T), T ⊃ S',
});

const leftPanel = new GraphPanel('left');
const rightPanel = new GraphPanel('right');
const tree = new TreePanel('pairs');
const antichains = new TablePanel('antichains');

interface SearchState {
  left: Nfa;
  right: Nfa;
  subsets: SubsetAutomaton;
  pairs: PairTable;
  trail: Trail;
}

export class AntichainSteps {
  private titles: readonly [string, string] = ['the first automaton', 'the second automaton'];
  private readonly listedStates = new Set<State>();

  constructor(
    private readonly search: SearchState,
    private readonly run: Run,
  ) {}

  started(titles = this.titles): void {
    this.titles = titles;
    this.run.trace?.step({
      line: antichainCode.start,
      text: `Look for a word that ${titles[0]} (A) accepts and ${titles[1]} (B) rejects. A pair follows one run of A and all runs of B.`,
      changes: [
        leftPanel.open(`A: ${titles[0]}`, nfaGraph(this.search.left)),
        rightPanel.open(`B: ${titles[1]}`, nfaGraph(this.search.right)),
        antichains.open('Antichains', ['State of A', 'Minimal sets of B']),
        tree.open('Pairs'),
        leftPanel.focus(this.search.left.initial),
        rightPanel.focus(this.search.right.initial),
      ],
    });
  }

  taken(pair: number): void {
    const { left, pairs } = this.search;
    const state = pairs.first(pair);
    const isStuck = left.edgeStart[state] === left.edgeStart[state + 1];
    this.run.trace?.step({
      line: antichainCode.take,
      text: `Take ${this.name(pair)} from the queue${isStuck ? `; no edge leaves ${left.name(state)}` : ''}.`,
      changes: [...this.lit(pair), tree.mark([pair], undefined)],
    });
  }

  repeated(pair: number, parent: number, guard: Guard | undefined): void {
    this.run.trace?.step({
      line: antichainCode.subsume,
      text: `${this.move(pair, parent, guard)}, which was met before.`,
      depth: 1,
      changes: this.lit(pair),
    });
  }

  subsumed(pair: number, by: number): void {
    this.run.trace?.step({
      line: antichainCode.subsume,
      text: `${this.arrival(pair)}, which is dropped: ${this.name(by)} has a smaller set, so it finds any counterexample that this pair would.`,
      question: this.question(pair, 1),
      changes: [
        this.node(pair, 'faded', `subsumed by ${this.name(by)}`),
        ...this.lit(pair),
        tree.focus([by], 'good'),
      ],
    });
  }

  simulated(pair: number, simulator: State): void {
    const { left, right, pairs } = this.search;
    this.run.trace?.step({
      line: antichainCode.simulate,
      text: `${this.arrival(pair)}, which is dropped: ${right.name(simulator)} can copy every move of ${left.name(pairs.first(pair))}.`,
      changes: [
        this.node(pair, 'faded', 'simulated'),
        ...this.lit(pair),
        rightPanel.focus([simulator], 'good'),
      ],
    });
  }

  added(pair: number, antichain: readonly number[], replaced: readonly number[]): void {
    const { left, pairs, subsets } = this.search;
    const state = pairs.first(pair);
    this.listedStates.add(state);
    this.run.trace?.step({
      line: antichainCode.add,
      text: `${this.arrival(pair)}, which is kept${replaced.length > 0 ? ` and replaces ${listText(replaced, (other) => this.name(other))}` : ''}.`,
      question: this.question(pair, 0),
      changes: [
        this.node(pair, 'pending'),
        ...this.lit(pair),
        tree.mark(replaced, 'faded'),
        antichains.put(state, [
          left.name(state),
          listText(antichain, (other) => subsets.name(pairs.second(other))),
        ]),
        antichains.focus([state]),
      ],
    });
  }

  refuted(pair: number, distance: number, word: readonly Guard[]): void {
    const { left, pairs } = this.search;
    const state = left.name(pairs.first(pair));
    const reason =
      distance === 0
        ? `${state} accepts and the set does not`
        : `${state} accepts after ${plural(distance, 'more letter')} and the set cannot`;
    this.run.trace?.step({
      line: antichainCode.refute,
      text: `${this.arrival(pair)}, where ${reason}: ${wordText(left.alphabet.algebra.writeWord(word))} is a counterexample.`,
      question: distance === 0 ? this.question(pair, 2) : undefined,
      changes: [this.node(pair, 'bad'), ...this.lit(pair, 'bad')],
    });
  }

  exhausted(): void {
    const [inner, outer] = this.titles;
    this.run.trace?.step({
      line: antichainCode.end,
      text: `The queue is empty after ${plural(this.search.pairs.size, 'pair')}, so ${outer} accepts every word of ${inner}.`,
      changes: [antichains.focus(this.listedStates, 'good')],
    });
  }

  overtaken(): void {
    this.run.trace?.step({
      line: antichainCode.take,
      text: `After ${plural(this.search.pairs.size, 'pair')} here, the same search on the reversed automata has found the answer.`,
    });
  }

  private question(pair: number, correct: number): Question {
    return {
      prompt: `What becomes of the pair ${this.name(pair)}?`,
      choices: ['It is kept', 'A kept pair subsumes it', 'It gives a counterexample'],
      correct,
    };
  }

  private arrival(pair: number): string {
    return this.move(pair, this.search.trail.parent(pair), this.search.trail.guard(pair));
  }

  private move(pair: number, parent: number, guard: Guard | undefined): string {
    if (parent < 0) return `The search starts at ${this.name(pair)}`;
    return `On \`${this.letter(guard)}\`, ${this.name(parent)} moves to ${this.name(pair)}`;
  }

  private letter(guard: Guard | undefined): string {
    return guard === undefined ? 'ε' : this.search.left.alphabet.algebra.describe(guard);
  }

  private node(pair: number, tone: Tone, detail?: string): Change {
    const { trail } = this.search;
    const parent = trail.parent(pair);
    if (parent < 0) return tree.addNode({ id: pair, label: this.name(pair), tone, detail });
    return tree.addNode({
      id: pair,
      parent,
      label: `${this.letter(trail.guard(pair))} → ${this.name(pair)}`,
      tone,
      detail,
    });
  }

  private lit(pair: number, tone: Tone = 'active'): Change[] {
    const { pairs, subsets } = this.search;
    return [
      leftPanel.focus([pairs.first(pair)], tone),
      rightPanel.focus(subsets.sets.members(pairs.second(pair)), tone),
      tree.focus([pair], tone),
    ];
  }

  private name(pair: number): string {
    const { left, pairs, subsets } = this.search;
    return `(${left.name(pairs.first(pair))}, ${subsets.name(pairs.second(pair))})`;
  }
}

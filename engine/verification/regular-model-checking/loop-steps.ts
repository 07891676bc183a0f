import { plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Abstraction, Automaton, Rule, System } from './system';

export const loopCode = pseudocode('Abstract, check, refine', {
  start: 'M₀ ← Init; for i = 0, 1, …:',
  test: '  if Mᵢ meets Bad: go back',
  closed: '  if Mᵢ = Aᵢ₋₁: true, with this invariant',
  abstract: '  Aᵢ ← α(Mᵢ)',
  image: '  for each rule τ: compute τ(Aᵢ)',
  next: '  Mᵢ₊₁ ← Aᵢ ∪ these images',
  turn: 'go back: Xᵢ ← Mᵢ ∩ Bad; for j = i−1, …, 0:',
  back: '  Xⱼ ← (Xⱼ₊₁ ∪ τ⁻¹(Xⱼ₊₁)) ∩ Aⱼ',
  refine: '  if Xⱼ misses Mⱼ: refine α, and start again',
  real: 'false: a run leads through X₀, X₁, …',
});

export const exactCode = pseudocode('Plain iteration', {
  start: 'M₀ ← Init; for i = 0, 1, …:',
  test: '  if Mᵢ meets Bad: go back',
  closed: '  if Mᵢ = Mᵢ₋₁: true, with this invariant',
  image: '  for each rule τ: compute τ(Mᵢ)',
  next: '  Mᵢ₊₁ ← Mᵢ ∪ these images',
  turn: 'go back: Xᵢ ← Mᵢ ∩ Bad; for j = i−1, …, 0:',
  back: '  Xⱼ ← (Xⱼ₊₁ ∪ τ⁻¹(Xⱼ₊₁)) ∩ Mⱼ',
  real: 'false: a run leads through X₀, X₁, …',
});

/** The strip shows three automata of the chain at a time, and the table all of it. */
const strip = [new GraphPanel('first'), new GraphPanel('second'), new GraphPanel('third')];
const MAX_NODES_OF_THIRD = 6;
const chain = new TablePanel('chain');

export class LoopSteps<S extends Automaton, C> {
  private readonly code: typeof exactCode;
  /** What the rules are applied to: Ai, or in a plain iteration Mi. */
  private readonly source: string;
  private readonly goal: string;
  private rows: string[][] = [];

  constructor(
    private readonly system: System<S, C>,
    private readonly abstraction: Abstraction<S> | undefined,
    private readonly isBackward: boolean,
    private readonly run: Run,
  ) {
    this.code = abstraction ? loopCode : exactCode;
    this.source = abstraction ? 'A' : 'M';
    this.goal = isBackward ? 'initial' : 'bad';
  }

  started(refinements: number): Step {
    const { initial, bad } = this.system;
    const [origin, goal] = this.isBackward ? ['bad', 'Initial'] : ['initial', 'Bad'];
    const inverted = this.isBackward ? ', and the rules run backwards' : '';
    const precision = this.abstraction ? `; the abstraction uses ${this.abstraction.describe()}` : '';
    const origins = initial.stateCount > 0 ? `, with members such as ${this.example(initial)}` : '';
    this.rows = [];
    return {
      line: this.code.start,
      text: `${refinements > 0 ? 'The search starts again: ' : ''}M0 is the ${origin} set${origins}${inverted}${precision}.`,
      changes: [
        ...this.shown([`M0, the ${origin} set`, initial], [`${goal} set`, bad]),
        chain.open('Chain: states of each set', ['i', 'Mᵢ', this.abstraction ? 'Aᵢ' : 'New member', 'Xᵢ'], {
          pinned: true,
        }),
        ...this.noted(0, 1, String(initial.stateCount)),
      ],
    };
  }

  tested(round: number, set: S, isBad: boolean): Step {
    const { sets, bad } = this.system;
    return {
      line: this.code.test,
      text: isBad
        ? `M${round} holds ${this.example(sets.intersection(set, bad))}, which is ${this.goal}.`
        : `No configuration of M${round} is ${this.goal}.`,
      question: {
        prompt: `Is some configuration of M${round} ${this.goal}?`,
        choices: ['Yes', 'No'],
        correct: isBad ? 0 : 1,
      },
      changes: [chain.focus([round], isBad ? 'bad' : 'good')],
    };
  }

  closed(round: number): Step {
    return {
      line: this.code.closed,
      text: `M${round} has the same language as ${this.source}${round - 1}, so no rule leads out of it.`,
      changes: [chain.mark([round], 'good'), chain.focus([round - 1, round], 'good')],
    };
  }

  abstracted(round: number, set: S, widened: S): Step {
    const added = this.system.sets.difference(widened, set);
    const gain =
      added.stateCount === 0 ? `is the same set as M${round}` : `adds, for example, ${this.example(added)}`;
    return {
      line: loopCode.abstract,
      text: `The abstraction A${round} has ${plural(widened.stateCount, 'state')} once it is minimal, and ${gain}.`,
      changes: [
        ...this.shown([`M${round}`, set], [`A${round} = α(M${round})`, widened]),
        ...this.noted(round, 2, String(widened.stateCount)),
      ],
    };
  }

  applied(round: number, rule: Rule<S>, set: S, image: S): Step {
    const name = `${this.source}${round}`;
    return {
      line: this.code.image,
      text: `Rule \`${rule.name}\`${this.isBackward ? ', backwards,' : ''} ${this.effect(rule, set, image, name)}.`,
      changes: [...this.shownNext(`${rule.name}(${name})`, image), chain.focus([round])],
    };
  }

  advanced(round: number, set: S, next: S): Step {
    const { sets } = this.system;
    const added = sets.difference(next, set);
    const member = added.stateCount === 0 ? undefined : sets.text(sets.member(added));
    const gain = member === undefined ? 'no new member' : `new members such as ${wordText(member)}`;
    const title = `M${round + 1}`;
    return {
      line: this.code.next,
      text: `${this.source}${round} and its images make ${title}, with ${plural(next.stateCount, 'state')} and ${gain}.`,
      changes: [
        ...(this.abstraction ? this.shownNext(title, next) : this.shown([`M${round}`, set], [title, next])),
        ...this.noted(round + 1, 1, String(next.stateCount)),
        ...(this.abstraction ? [] : this.noted(round + 1, 2, member ?? '')),
      ],
    };
  }

  turnedBack(round: number, set: S, culprit: S): Step {
    return {
      line: this.code.turn,
      text: `X${round} is the ${this.goal} part of M${round}; going back will show how it got there.`,
      changes: [
        ...this.shown([`M${round}`, set], [`X${round}`, culprit]),
        ...this.noted(round, 3, String(culprit.stateCount)),
      ],
    };
  }

  wentBack(round: number, set: S, widened: S, culprit: S, isReal: boolean): Step {
    const lead = `X${round} is the part of ${this.source}${round} that leads into X${round + 1}`;
    const middle: [string, S][] = this.abstraction ? [[`A${round}`, widened]] : [];
    return {
      line: isReal ? this.code.back : loopCode.refine,
      text: isReal
        ? `${lead}; it shares ${this.example(this.system.sets.intersection(culprit, set))} with M${round}.`
        : `${lead}, such as ${this.example(culprit)}, but none of it is in M${round}: the run is spurious.`,
      question: this.abstraction && {
        prompt: `Can a member of M${round} itself lead into X${round + 1}?`,
        choices: ['Yes', 'No, only one that the abstraction added'],
        correct: isReal ? 0 : 1,
      },
      changes: [
        ...this.shown([`M${round}`, set], ...middle, [`X${round}`, culprit]),
        ...this.noted(round, 3, String(culprit.stateCount)),
        !isReal && chain.mark([round], 'bad'),
      ],
    };
  }

  real(): Step {
    return {
      line: this.code.real,
      text: 'The way back has reached M0 without leaving the sets, so there is a real run.',
      changes: [chain.mark([0], 'bad')],
    };
  }

  private effect(rule: Rule<S>, set: S, image: S, name: string): string {
    if (image.stateCount === 0) return `applies to nothing in ${name}`;
    const { sets } = this.system;
    const added = sets.difference(image, set);
    const after = sets.member(added.stateCount > 0 ? added : image);
    const before = sets.intersection(
      this.run.quietly(() => rule.preimage(sets.singleton(after))),
      set,
    );
    const novelty = added.stateCount > 0 ? 'which is new' : `and never leaves ${name}`;
    return `turns ${this.example(before)} into ${wordText(sets.text(after))}, ${novelty}`;
  }

  private example(set: S): string {
    const { sets } = this.system;
    return wordText(sets.text(sets.member(set)));
  }

  private shown(...automata: [title: string, set: S][]): Change[] {
    return strip.map((panel, index) =>
      index < automata.length
        ? panel.open(automata[index][0], this.system.sets.graph(automata[index][1]))
        : panel.close(),
    );
  }

  /** Beside a large automaton there is room only for the one that it was made from. */
  private shownNext(title: string, set: S): Change[] {
    const graph = this.system.sets.graph(set);
    const isCrowded = graph.nodes.length > MAX_NODES_OF_THIRD;
    return [...(isCrowded ? [strip[0].close()] : []), strip[2].open(title, graph)];
  }

  private noted(round: number, column: number, text: string): Change[] {
    this.rows[round] = (this.rows[round] ?? [String(round), '', '', '']).with(column, text);
    return [chain.put(round, this.rows[round]), chain.focus([round])];
  }
}

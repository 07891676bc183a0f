import { unlessTooLarge } from '../../core/errors';
import { Run } from '../../core/run';
import { shortestDifference } from '../compare/inclusion';
import { determinize } from '../determinize';
import { minimize } from '../minimize/minimize';
import type { Nfa } from '../nfa';
import { trimmedWithoutEpsilon } from '../remove-epsilon';
import { reverse } from '../reverse';
import { distancesToAccepting } from '../shortest';
import type { Encoder, Encoding } from './encoding';
import { LeastSteps } from './least-steps';
import { type LetterClasses, letterClasses } from './letter-classes';
import { distinguishablePrefixes, foolingSet, type Pin, type Word } from './lower-bounds';
import { residual } from './residual';

export interface LeastSettings {
  encoder: Encoder;
  isDeterministic: boolean;
  /** Starts at a proved lower bound and stops at the best cheap reduction. Without, it tries every size from 1. */
  usesBounds: boolean;
}

export interface Sample {
  word: Word;
  isAccepted: boolean;
}

/** The time that each cheap reduction may take. One that needs more only loses its chance to end the search early. */
const REDUCTION_MS = 3000;

/**
 * Finds an automaton with the fewest states (Molnárová, "Efficient Reduction of Finite Automata", section 4.3).
 * Sizes are tried upwards from a proved bound, not from half the input's size, so the first success is the least.
 */
export class LeastSearch {
  /** Equivalent to the input at all times, so a stopped search can hand it over. */
  best: Nfa;
  /** No equivalent automaton of the wanted sort has fewer states. */
  lowerBound = 0;
  /** Builds the last formula, or the one for the size of `best` if the bounds left nothing to ask. */
  formula: (() => string) | undefined;
  private readonly samples: Sample[] = [];
  private pins: Pin[] = [];

  constructor(
    private readonly input: Nfa,
    private readonly settings: LeastSettings,
    private readonly run: Run,
  ) {
    const trimmed = trimmedWithoutEpsilon(input, run);
    this.best = settings.isDeterministic ? run.quietly(() => determinize(trimmed, run)) : trimmed;
  }

  get isMinimal(): boolean {
    return this.lowerBound >= this.best.stateCount;
  }

  search(): Nfa {
    const { run, settings } = this;
    const minimal = run.quietly(() => minimize(this.best, run));
    const classes = letterClasses(minimal, run);
    const steps = new LeastSteps(classes.dfa.alphabet, run);
    steps.started(this.input, settings.isDeterministic);
    this.lowerBound = Math.min(1, this.best.stateCount);
    if (settings.usesBounds) {
      if (!settings.isDeterministic) this.tryCheapReductions(minimal, steps);
      const { dfa } = classes;
      this.pins = settings.isDeterministic
        ? distinguishablePrefixes(dfa, distancesToAccepting(dfa), run)
        : foolingSet(dfa, run);
      this.lowerBound = Math.max(this.lowerBound, this.pins.length);
      steps.bounded(this.pins, settings.isDeterministic);
    }

    while (!this.isMinimal) {
      const found = this.withFormula(this.lowerBound, classes, run, (encoding) =>
        this.refine(encoding, classes, steps),
      );
      if (found) this.best = classes.restore(found);
      else this.lowerBound++;
    }
    steps.ended(this.best);
    const size = this.best.stateCount;
    if (size > 0)
      this.formula ??= () => this.withFormula(size, classes, new Run(), (encoding) => encoding.file());
    return this.best;
  }

  /** Candidates of one size until one is right. The samples stay for the next size. */
  private refine(encoding: Encoding, { dfa }: LetterClasses, steps: LeastSteps): Nfa | undefined {
    this.formula = () => encoding.file();
    steps.sized(this.lowerBound, encoding, this.samples);
    for (let candidate = encoding.solve(); candidate; candidate = encoding.solve()) {
      steps.proposed(candidate, encoding);
      const difference = shortestDifference(dfa, candidate, this.run);
      if (!difference) return candidate;
      const word = difference.word.map((guard) => dfa.alphabet.guards.indexOf(guard));
      const sample = { word, isAccepted: difference.acceptedBy === 1 };
      this.samples.push(sample);
      steps.learnt(sample, encoding, () => addSample(encoding, sample));
    }
    steps.refuted(this.lowerBound);
    return undefined;
  }

  private withFormula<T>(size: number, { dfa }: LetterClasses, run: Run, body: (encoding: Encoding) => T): T {
    const { encoder, isDeterministic } = this.settings;
    const shape = { alphabet: dfa.alphabet, size, isDeterministic, pinnedCount: this.pins.length };
    return encoder(shape, run, (encoding) => {
      for (const [state, pin] of this.pins.entries()) encoding.pin(pin, state);
      for (const sample of this.samples) addSample(encoding, sample);
      return body(encoding);
    });
  }

  private tryCheapReductions(minimal: Nfa, steps: LeastSteps): void {
    const { run } = this;
    const reductions: [string, () => Nfa][] = [
      ['its minimal DFA', () => minimal],
      ['its residual automaton', () => residual(this.best, run)],
      [
        'the residual automaton of its mirror image',
        () => reverse(residual(reverse(minimal, run), run), run),
      ],
    ];
    let origin = 'the automaton itself';
    for (const [title, reduce] of reductions) {
      const reduced = unlessTooLarge(() => run.within(REDUCTION_MS, () => run.quietly(reduce)));
      if (!reduced || reduced.stateCount >= this.best.stateCount) continue;
      this.best = reduced;
      origin = title;
    }
    steps.reduced(this.best, origin);
  }
}

function addSample(encoding: Encoding, { word, isAccepted }: Sample): void {
  if (isAccepted) encoding.accept(word);
  else encoding.reject(word);
}

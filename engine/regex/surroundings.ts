// What an automaton must remember, at a position of the word, to judge the lookarounds of a regex.
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { EPSILON, type Nfa, type State } from '../word/nfa';
import type { Atoms, Test } from './atoms';

/** In place of a letter's cell: the word ends here. */
export const WORD_END = -1;

/** A lookahead that has begun: one of these runs of its body must yet accept, or none of them may. */
interface Obligation extends Test {
  runs: Iterable<State>;
}

/** The truth of lookaheads at one position, by condition. */
type Guesses = ReadonlyMap<number, boolean>;

/**
 * A *memory* holds, for each lookbehind r, the states that Σ*r has reached, and the pending obligations.
 * The truth of a lookahead is guessed where it is needed, and the guess becomes an obligation.
 */
export class Surroundings {
  readonly initial: number;
  /** Sorted ids of entries. */
  private readonly memories = new SequenceTable();
  /** A condition, 1 if it is expected to hold, and then the states of its runs. */
  private readonly entries = new SequenceTable();

  /** @param reads Whether a label has the letters of a cell. */
  constructor(
    private readonly atoms: Atoms,
    private readonly bodies: readonly Nfa[],
    private readonly reads: (label: number, cell: number) => boolean,
    private readonly run: Run,
  ) {
    this.initial = this.memories.intern([]);
  }

  /** The memories that can follow on a letter of `cell`, if the `required` tests are to hold before it. */
  successors(memory: number, required: readonly Test[], cell: number): number[] {
    const { conditions } = this.atoms;
    const remembered = Array.from(this.memories.get(memory), (id): Obligation => {
      const entry = this.entries.get(id);
      return { condition: entry[0], expected: entry[1] === 1, runs: entry.subarray(2) };
    });
    const ahead = required.filter(({ condition }) => !conditions[condition].behind);
    const pending: Guesses[] = [new Map(ahead.map(({ condition, expected }) => [condition, expected]))];
    const found: number[] = [];
    for (const guesses of pending) {
      this.run.grow('cases of lookarounds at one position', pending.length, 100_000);
      const position = new Position(this.atoms, this.bodies, remembered, guesses, this.run);
      const next = this.advance(position, required, cell);
      const { unguessed } = position;
      if (unguessed !== undefined) {
        for (const truth of [true, false]) pending.push(new Map(guesses).set(unguessed, truth));
      } else if (next !== undefined) found.push(next);
    }
    return found;
  }

  /** Undefined if a test or an obligation fails. The answer is void if the position lacked a guess. */
  private advance(position: Position, required: readonly Test[], cell: number): number | undefined {
    const { conditions } = this.atoms;
    // The latest guess comes first, so that a wrong one dies before it causes more guessing.
    const begun = Array.from(position.guesses, ([condition, expected]) => ({
      condition,
      expected,
      runs: this.bodies[condition].initial,
    })).reverse();
    const obligations = [
      ...begun,
      ...position.remembered.filter(({ condition }) => !conditions[condition].behind),
    ];
    const entries = new Set<number>();
    const forbidden = new Map<number, State[]>();
    for (const { condition, expected, runs } of obligations) {
      const { accepting } = this.bodies[condition];
      const here = position.closure(condition, runs);
      const moved = this.move(condition, here, cell);
      const matches = [...here, ...moved].some((state) => accepting[state] === 1);
      if (matches || moved.length === 0) {
        if (matches !== expected) return undefined;
      } else if (expected) entries.add(this.entry(condition, true, moved));
      else forbidden.set(condition, [...(forbidden.get(condition) ?? []), ...moved]);
    }
    if (required.some(({ condition, expected }) => position.holds(condition) !== expected)) return undefined;
    if (cell === WORD_END) return this.initial;

    for (const [condition, runs] of forbidden) entries.add(this.entry(condition, false, runs));
    for (const [condition, { behind }] of conditions.entries()) {
      const moved = behind ? this.move(condition, position.runsBehind(condition), cell) : [];
      if (moved.length > 0) entries.add(this.entry(condition, true, moved));
    }
    return this.memories.intern(Int32Array.from(entries).sort());
  }

  private move(condition: number, states: readonly State[], cell: number): State[] {
    const { edgeStart, label, target } = this.bodies[condition];
    const moved: State[] = [];
    for (const state of cell === WORD_END ? [] : states) {
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        if (label[edge] !== EPSILON && this.reads(label[edge], cell)) moved.push(target[edge]);
      }
    }
    return moved;
  }

  private entry(condition: number, expected: boolean, runs: readonly State[]): number {
    return this.entries.intern([condition, Number(expected), ...Int32Array.from(new Set(runs)).sort()]);
  }
}

/** Judges conditions at one position, under some guesses. */
class Position {
  /** The first lookahead that was needed and not guessed. */
  unguessed: number | undefined;
  private readonly behind = new Map<number, State[]>();

  constructor(
    private readonly atoms: Atoms,
    private readonly bodies: readonly Nfa[],
    readonly remembered: readonly Obligation[],
    readonly guesses: Guesses,
    private readonly run: Run,
  ) {}

  holds(condition: number): boolean {
    if (this.atoms.conditions[condition].behind) {
      return this.runsBehind(condition).some((state) => this.bodies[condition].accepting[state] === 1);
    }
    if (!this.guesses.has(condition)) this.unguessed ??= condition;
    return this.guesses.get(condition) ?? false;
  }

  /** The runs of a lookbehind's body that began here or earlier. */
  runsBehind(condition: number): State[] {
    let runs = this.behind.get(condition);
    if (!runs) {
      const earlier = this.remembered.find((entry) => entry.condition === condition)?.runs ?? [];
      runs = this.closure(condition, [...this.bodies[condition].initial, ...earlier]);
      this.behind.set(condition, runs);
    }
    return runs;
  }

  /** Follows ε-moves, and the tests that hold here. */
  closure(condition: number, states: Iterable<State>): State[] {
    const { edgeStart, label, target } = this.bodies[condition];
    const reached = new Set(states);
    for (const state of reached) {
      this.run.tick();
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        const test = this.atoms.tests.get(label[edge]);
        if (test ? this.holds(test.condition) === test.expected : label[edge] === EPSILON)
          reached.add(target[edge]);
      }
    }
    return [...reached];
  }
}

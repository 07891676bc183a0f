import type { Run } from '../../core/run';
import type { Flat } from '../sets/flat';
import {
  type Bounds,
  type Count,
  compile,
  type Program,
  Registers,
  type SetQuestion,
} from '../sets/registers';
import {
  acceptanceOf,
  initialSubset,
  type Move,
  moveOf,
  type Subset,
  SubsetTable,
  statesOf,
} from '../sets/subsets';
import { DEAD, FIRST_SPECIAL, MATCHED, Machine, UNKNOWN } from './machine';

/** A node of the decision tree for one state and minterm: a question, or at a leaf the edge to take. */
class Decision {
  question: SetQuestion | undefined = undefined;
  yes: Decision | undefined = undefined;
  no: Decision | undefined = undefined;
  program: Program | undefined = undefined;
  target = DEAD;
}

/** A shorter streak would not repay its bookkeeping. */
const SHORTEST_STREAK = 4;

/** In integers, roughly: 32 MiB. */
const CACHE_WEIGHT = 8_000_000;
const OBJECT_WEIGHT = 40;

/**
 * The counting-set automaton, built lazily: the paper builds it whole, but its guard minterms are 3^counters.
 * An edge that touches no register is a plain entry of the table, so text away from the counted loops costs a DFA step.
 * Nor does a *streak* cost more: an edge that only counts, taken again and again while its set is far from the bounds.
 * Its turns are added up, and applied before anything else looks at the registers.
 */
export class SetMachine extends Machine {
  readonly registers: Registers;
  /** Of the moves built so far. */
  isUniform = true;
  hasCopied = false;
  /** It gives up rather than build more moves than this. */
  mostMisses = Infinity;
  private subsets = new SubsetTable();
  private acceptance: (true | SetQuestion[])[] = [];
  private decisions: Decision[] = [];
  private weight = 0;
  private start: number;
  private readonly startProgram: Program;
  /** What each turn of the streak under way does, and how many it may have. */
  private streakCount: Count | undefined = undefined;
  private streakTurns = 0;

  constructor(
    readonly flat: Flat,
    private readonly run: Run,
    private readonly cacheWeight = CACHE_WEIGHT,
  ) {
    super(flat.automaton, flat.minterms);
    this.registers = new Registers(run);
    const initial = initialSubset(flat);
    this.start = this.stateOf(initial);
    this.startProgram = compile(
      initial.registers.map(({ counter }) => ({ ...flat.bounds[counter], terms: [], constants: [0] })),
      0,
    );
  }

  /** Undefined once the verdict is known. */
  get subset(): Subset | undefined {
    return this.isDecided ? undefined : this.subsets.subsets[this.state / this.stride];
  }

  restart(): void {
    this.state = this.start;
    if (this.startProgram.slots > 0) this.registers.execute(this.startProgram);
  }

  override read(codePoint: number): void {
    super.read(codePoint);
    this.endStreak();
  }

  override advance(bytes: Uint8Array, start: number, end: number): number {
    const stop = super.advance(bytes, start, end);
    this.endStreak();
    return stop;
  }

  /** The move that this character would make, without making it. */
  preview(subset: Subset, codePoint: number): Move {
    return moveOf(this.flat, subset, this.minterms.cellOf(codePoint), (question) =>
      this.registers.answer(question),
    );
  }

  /** Puts the machine in a subset, with registers as `Registers.save` gave them. */
  resume(subset: Subset, saved: readonly number[]): void {
    this.state = this.stateOf(subset);
    this.registers.restore(saved, this.boundsOf(subset));
  }

  /** The state and its registers. `restore` takes it until the next flush. */
  snapshot(): number[] {
    const saved = this.registers.save(this.subset?.registers.length ?? 0);
    saved.push(this.state);
    return saved;
  }

  restore(snapshot: ArrayLike<number>): void {
    this.state = snapshot[snapshot.length - 1];
    this.registers.restore(snapshot, this.boundsOf(this.subsets.subsets[this.state / this.stride]));
  }

  protected isFinal(state: number): boolean {
    const acceptance = this.acceptance[state / this.stride];
    if (acceptance === true) return true;
    for (const question of acceptance) if (this.registers.answer(question)) return true;
    return false;
  }

  protected follow(state: number, cell: number, entry: number): number {
    const { registers, streak } = this;
    this.endStreak();
    let node = entry === UNKNOWN ? undefined : this.decisions[FIRST_SPECIAL - entry];
    while (node?.question) node = registers.answer(node.question) ? node.yes : node.no;
    if (!node?.program) return this.build(state, cell);
    const { count } = node.program;
    const turns = count && node.target >= 0 ? registers.sets[count.register].turnsBelowMin : 0;
    if (turns < SHORTEST_STREAK) {
      registers.execute(node.program);
    } else {
      this.streakCount = count;
      this.streakTurns = turns;
      streak.entry = entry;
      streak.target = node.target;
      streak.turnsLeft = turns - 1;
    }
    return node.target;
  }

  private endStreak(): void {
    const { streakCount, streak } = this;
    if (!streakCount) return;
    this.registers.sets[streakCount.register].count(
      this.streakTurns - streak.turnsLeft,
      streakCount.inserted,
    );
    this.streakCount = undefined;
    streak.turnsLeft = 0;
  }

  private boundsOf({ registers }: Subset): Bounds[] {
    return registers.map(({ counter }) => this.flat.bounds[counter]);
  }

  private build(state: number, cell: number): number {
    this.hasGivenUp = this.misses >= this.mostMisses;
    if (this.hasGivenUp) return DEAD;
    const source = this.subsets.subsets[state / this.stride];
    if (this.weight + this.subsets.weight > this.cacheWeight)
      return this.buildFrom(this.flush(source), source, cell);
    return this.buildFrom(state, source, cell);
  }

  private buildFrom(state: number, source: Subset, cell: number): number {
    const asked = new Map<string, SetQuestion>();
    const move = moveOf(this.flat, source, cell, (question) => {
      asked.set(`${question.register} ${question.shift} ${question.kind}`, question);
      return this.registers.answer(question);
    });
    const program = compile(move.values, source.registers.length);
    const target = this.stateOf(move.target);
    this.misses++;
    this.isUniform &&= move.isUniform;
    this.hasCopied ||= program.copies;
    this.run.tick(20 + move.used.length);

    if (asked.size === 0 && program.code.length === 0) {
      this.table[state + cell] = target;
    } else {
      Object.assign(this.leafFor(state + cell, asked.values()), { program, target });
      this.weight += OBJECT_WEIGHT * (2 + asked.size) + program.code.length;
      this.registers.execute(program);
    }
    return target;
  }

  /** Extends the entry's decision tree along the answers that the registers give now. */
  private leafFor(entry: number, questions: Iterable<SetQuestion>): Decision {
    if (this.table[entry] === UNKNOWN)
      this.table[entry] = FIRST_SPECIAL - (this.decisions.push(new Decision()) - 1);
    let node = this.decisions[FIRST_SPECIAL - this.table[entry]];
    for (const question of questions) {
      node.question = question;
      const branch = this.registers.answer(question) ? 'yes' : 'no';
      const child = node[branch] ?? new Decision();
      node[branch] = child;
      node = child;
    }
    return node;
  }

  private stateOf(subset: Subset): number {
    const states = statesOf(subset);
    if (states.length === 0) return DEAD;
    if (states.some((state) => this.isSink[state])) return MATCHED;
    const id = this.subsets.intern(subset);
    if (id === this.acceptance.length) {
      this.acceptance.push(acceptanceOf(this.flat, subset));
      this.weight += this.stride + OBJECT_WEIGHT * (2 + subset.registers.length) + 2 * states.length;
    }
    return this.rowOf(id);
  }

  /** Empties the cache, and returns the new number of the one subset that must stay. */
  private flush(current: Subset): number {
    this.flushes++;
    this.subsets = new SubsetTable();
    this.acceptance = [];
    this.decisions = [];
    this.rows = 0;
    this.weight = 0;
    this.start = this.stateOf(initialSubset(this.flat));
    return this.stateOf(current);
  }
}

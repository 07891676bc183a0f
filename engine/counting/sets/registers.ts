import type { Run } from '../../core/run';
import { CountingSet } from './counting-set';

export interface Bounds {
  min: number;
  max: number;
}

/** A register's set, with `shift` added to each value that then stays within the bound. */
export interface Shifted {
  register: number;
  shift: number;
}

/** A union of shifted sets and of the constants 0 and 1. */
export interface SetExpression {
  terms: Shifted[];
  constants: number[];
}

/** `exit` asks for a value of at least min, and `increment` for one below max. */
export interface SetQuestion extends Shifted {
  kind: 'exit' | 'increment';
}

const INCREMENT = 0;
const INSERT = 1;
const RESET = 2;
const COPY = 3;
const UNITE = 4;
const SWAP = 5;
const INSTRUCTION_LENGTH = 4;

/** A simultaneous assignment to all registers, as instructions on numbered slots. */
export interface Program {
  code: Int32Array;
  slots: number;
  /** It copies a set, so it does not run in constant time. */
  copies: boolean;
  /** Present if that is all it does. */
  count: Count | undefined;
}

/** One register is incremented, and then may get a constant. */
export interface Count {
  register: number;
  inserted: number | undefined;
}

/** Register i becomes `values[i]`. The last use of a set moves it, and only earlier uses copy it. */
export function compile(values: readonly (SetExpression & Bounds)[], registersBefore: number): Program {
  const code: number[] = [];
  const usesLeft = new Int32Array(registersBefore);
  for (const { terms } of values) for (const { register } of terms) usesLeft[register]++;
  const free = [...usesLeft.keys()].filter((register) => usesLeft[register] === 0).reverse();
  let slots = registersBefore;
  let copies = false;
  const take = (): number => free.pop() ?? slots++;

  const slotOf = values.map(({ terms, constants, min, max }) => {
    const parts = terms.map(({ register, shift }) => {
      const slot = --usesLeft[register] === 0 ? register : take();
      if (slot !== register) code.push(COPY, slot, register, 0);
      copies ||= slot !== register;
      for (let turn = 0; turn < shift; turn++) code.push(INCREMENT, slot, 0, 0);
      return slot;
    });
    const slot = parts[0] ?? take();
    if (parts.length === 0) code.push(RESET, slot, min, max);
    for (const part of parts.slice(1)) {
      code.push(UNITE, slot, part, 0);
      free.push(part);
    }
    for (const constant of constants) code.push(INSERT, slot, constant, 0);
    return slot;
  });

  for (const [register, slot] of slotOf.entries()) {
    if (slot === register) continue;
    code.push(SWAP, register, slot, 0);
    const displaced = slotOf.indexOf(register, register);
    if (displaced >= 0) slotOf[displaced] = slot;
  }
  return { code: Int32Array.from(code), slots, copies, count: countOf(code) };
}

function countOf(code: readonly number[]): Count | undefined {
  const [operation, register, , , next, nextRegister, inserted] = code;
  const inserts = code.length === 2 * INSTRUCTION_LENGTH && next === INSERT && nextRegister === register;
  if (operation !== INCREMENT || (code.length > INSTRUCTION_LENGTH && !inserts)) return undefined;
  return { register, inserted: inserts ? inserted : undefined };
}

export class Registers {
  readonly sets: CountingSet[] = [];
  private readonly scratch = new CountingSet();

  constructor(private readonly run: Run) {}

  answer({ register, shift, kind }: SetQuestion): boolean {
    const set = this.sets[register];
    return kind === 'exit' ? set.canExit(shift) : set.canIncrement(shift);
  }

  execute({ code, slots }: Program): void {
    const { sets } = this;
    while (sets.length < slots) sets.push(new CountingSet());
    for (let at = 0; at < code.length; at += INSTRUCTION_LENGTH) {
      const slot = code[at + 1];
      const operand = code[at + 2];
      switch (code[at]) {
        case INCREMENT:
          sets[slot].increment();
          break;
        case INSERT:
          sets[slot].insert(operand);
          break;
        case RESET:
          sets[slot].reset(operand, code[at + 3]);
          break;
        case COPY:
          this.run.tick(sets[operand].runs >> 6);
          sets[slot].copyFrom(sets[operand]);
          break;
        case UNITE:
          this.unite(slot, operand);
          break;
        default:
          this.swap(slot, operand);
      }
    }
  }

  /** The values of the first `count` registers: for each its number of runs, and then their ends. */
  save(count: number): number[] {
    const saved: number[] = [];
    for (const set of this.sets.slice(0, count)) {
      saved.push(set.runs);
      for (let run = 0; run < set.runs; run++) saved.push(set.low(run), set.high(run));
    }
    this.run.tick(saved.length >> 5);
    return saved;
  }

  restore(saved: ArrayLike<number>, bounds: readonly Bounds[]): void {
    let at = 0;
    for (const [register, { min, max }] of bounds.entries()) {
      this.sets[register] ??= new CountingSet();
      this.sets[register].reset(min, max);
      for (let runs = saved[at++]; runs > 0; runs--) this.sets[register].append(saved[at++], saved[at++]);
    }
  }

  /** Merging the set with the smaller maximum into the other takes amortized constant time. */
  private unite(slot: number, other: number): void {
    const { sets } = this;
    if (sets[other].runs === 0) return;
    if (sets[slot].runs === 0 || sets[other].highest > sets[slot].highest) this.swap(slot, other);
    sets[slot].absorb(sets[other], this.scratch);
  }

  private swap(slot: number, other: number): void {
    const { sets } = this;
    const set = sets[slot];
    sets[slot] = sets[other];
    sets[other] = set;
  }
}

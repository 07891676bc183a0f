import { uniteRanges } from '../../algebra/ranges';
import type { Run } from '../../core/run';
import type { CountingSetAutomaton, SetEdge, SetTest } from './automaton';
import { finished, moved, started } from './determinize-steps';
import type { Flat } from './flat';
import type { SetQuestion } from './registers';
import {
  acceptanceOf,
  holdersText,
  initialSubset,
  type Move,
  moveOf,
  type SetConstruction,
  type Subset,
  SubsetTable,
  statesOf,
  subsetText,
} from './subsets';

const MAX_STATES = 100_000;
const MAX_CASES = 500_000;

interface Case {
  guard: SetTest[];
  move: Move;
  /** Equal for moves that do the same. */
  effect: string;
}

/** The generalized subset construction (Veanes et al., Section 6.3), with the uniformity check of Section 6.4. */
export function determinizeToSets(
  flat: Flat,
  construction: SetConstruction,
  run: Run,
): { automaton: CountingSetAutomaton; isUniform: boolean } {
  const output = new Output(flat);
  const { automaton, subsets } = output;
  output.stateOf(initialSubset(flat));
  run.trace?.step(started(flat, automaton, construction));

  let isUniform = true;
  let caseCount = 0;
  for (const [from, source] of subsets.entries()) {
    const alike = new Map<string, Case & { letters: number[] }>();
    for (const [cell, letters] of flat.minterms.cells.entries()) {
      const moveWith = (answer: (question: SetQuestion) => boolean): Move => {
        run.tick(10);
        run.grow('guard minterms', ++caseCount, MAX_CASES * 10);
        return moveOf(
          flat,
          source,
          cell,
          (question) => isGranted(source, question) || answer(question),
          construction,
        );
      };
      for (const found of guardCases(moveWith, [])) {
        isUniform &&= found.move.isUniform;
        const key = JSON.stringify([found.guard, found.effect]);
        alike.set(key, { ...found, letters: uniteRanges(alike.get(key)?.letters ?? [], letters) });
        run.grow('edges of one state', alike.size, MAX_CASES / 10);
      }
    }
    for (const { guard, move, letters } of alike.values()) {
      if (statesOf(move.target).length === 0) continue;
      const known = subsets.length;
      const edge = output.addEdge(from, letters, guard, move);
      run.grow('edges', output.edgeCount, MAX_CASES);
      run.grow('counting-set states', subsets.length, Math.min(MAX_STATES, run.maxStates));
      run.trace?.step(moved(flat, automaton, edge, move, edge.to === known, construction));
    }
  }
  automaton.isOverApproximation = construction === 'paper' && !isUniform;
  run.trace?.step(finished(automaton, isUniform));
  return { automaton, isUniform };
}

/** The guard minterms, as a decision tree over just the questions that change the move. */
function guardCases(
  moveWith: (answer: (question: SetQuestion) => boolean) => Move,
  guard: SetTest[],
): Case[] {
  const open: SetQuestion[] = [];
  const move = moveWith((question) => {
    const implied = impliedAnswer(guard, question);
    if (implied === undefined) open.push(question);
    return implied ?? true;
  });
  if (open.length === 0)
    return [{ guard, move, effect: JSON.stringify([move.target, move.values, move.isUniform]) }];
  const [yes, no] = [true, false].map((expected) =>
    guardCases(moveWith, [...guard, { ...open[0], expected }]),
  );
  const withoutQuestion = (found: Case): Case => ({
    ...found,
    guard: found.guard.toSpliced(guard.length, 1),
  });
  const keyOf = (cases: Case[]): string =>
    JSON.stringify(cases.map(withoutQuestion).map((found) => [found.guard, found.effect]));
  return yes.length === no.length && keyOf(yes) === keyOf(no) ? yes.map(withoutQuestion) : [...yes, ...no];
}

/** A state is marked "+1 pending" only once its register is known to have a value below the bound. */
function isGranted({ registers }: Subset, { register, shift, kind }: SetQuestion): boolean {
  return (
    kind === 'increment' && shift === 0 && registers[register].holders.some((holder) => holder % 2 === 1)
  );
}

/** A set is never empty, so where it cannot exit it can be incremented, and the other way round. */
function impliedAnswer(
  guard: readonly SetTest[],
  { register, shift, kind }: SetQuestion,
): boolean | undefined {
  const related = guard.filter((test) => test.register === register && test.shift === shift);
  return (
    related.find((test) => test.kind === kind)?.expected ??
    (related.some((test) => !test.expected) || undefined)
  );
}

/** Gives subsets their states. The registers of one counter c are c, c_2, c_3, … in each state. */
class Output {
  readonly automaton: CountingSetAutomaton = { registers: [], states: [], initial: [0] };
  edgeCount = 0;
  private readonly table = new SubsetTable();
  private readonly registersOfCounter: number[][];
  private readonly registersOfState: number[][] = [];

  constructor(private readonly flat: Flat) {
    this.registersOfCounter = flat.bounds.map(() => []);
  }

  get subsets(): Subset[] {
    return this.table.subsets;
  }

  stateOf(subset: Subset): number {
    const { flat, automaton } = this;
    const state = this.table.intern(subset);
    if (state < automaton.states.length) return state;
    const registers = this.nameRegisters(subset);
    this.registersOfState.push(registers);
    const acceptance = acceptanceOf(flat, subset);
    const finals =
      acceptance === true
        ? [[]]
        : acceptance.map((question) => [
            { ...question, register: registers[question.register], expected: true },
          ]);
    const isOneSetEach =
      new Set(subset.registers.map(({ counter }) => counter)).size === registers.length &&
      subset.registers.every(({ holders }) => holders.every((holder) => holder % 2 === 0));
    const parts = [
      ...subset.plain.map((member) => flat.automaton.states[member].name),
      ...subset.registers.map(
        (register, index) => `${automaton.registers[registers[index]].name}:${holdersText(flat, register)}`,
      ),
    ];
    automaton.states.push({
      name: `S${state}`,
      meaning: isOneSetEach ? subsetText(flat, subset) : parts.join(' '),
      finals,
      edges: [],
    });
    return state;
  }

  addEdge(from: number, letters: number[], guard: readonly SetTest[], move: Move): SetEdge {
    const to = this.stateOf(move.target);
    const [before, after] = [this.registersOfState[from], this.registersOfState[to]];
    const edge = {
      from,
      to,
      letters,
      guard: guard.map((test) => ({ ...test, register: before[test.register] })),
      updates: move.values.map(({ terms, constants }, index) => ({
        register: after[index],
        terms: terms.map((term) => ({ ...term, register: before[term.register] })),
        constants,
      })),
    };
    this.automaton.states[from].edges.push(edge);
    this.edgeCount++;
    return edge;
  }

  private nameRegisters({ registers }: Subset): number[] {
    const taken = new Map<number, number>();
    return registers.map(({ counter }) => {
      const index = taken.get(counter) ?? 0;
      taken.set(counter, index + 1);
      const name = `${this.flat.automaton.counters[counter].name}${index > 0 ? `_${index + 1}` : ''}`;
      const own = this.registersOfCounter[counter];
      own[index] ??= this.automaton.registers.push({ name, ...this.flat.bounds[counter] }) - 1;
      return own[index];
    });
  }
}

import type { GraphSource } from '../../core/trace/graph-source';
import type { GuardedAutomaton, GuardedEdge } from '../automaton';
import { guardedSource, type Spelling } from '../picture';
import type { CountingSet } from './counting-set';
import type { Bounds, SetExpression, SetQuestion, Shifted } from './registers';

export interface SetRegister extends Bounds {
  name: string;
}

export interface SetTest extends SetQuestion {
  expected: boolean;
}

export interface SetUpdate extends SetExpression {
  register: number;
}

export type SetEdge = GuardedEdge<SetTest, SetUpdate>;

/** Deterministic. Registers start as {0}, and one that an edge does not assign becomes {0} (Veanes et al., 6.1). */
export interface CountingSetAutomaton extends GuardedAutomaton<SetTest, SetUpdate> {
  registers: SetRegister[];
  /** It comes from the paper's construction on an automaton that is not uniform, and may accept too much. */
  isOverApproximation?: boolean;
}

export function shiftedText(nameOf: (register: number) => string, { register, shift }: Shifted): string {
  return `${nameOf(register)}${shift > 0 ? `+${shift}` : ''}`;
}

export function expressionText(
  nameOf: (register: number) => string,
  { terms, constants }: SetExpression,
  union = ' ∪ ',
): string {
  const parts = terms.map((term) => shiftedText(nameOf, term));
  return [...parts, ...(constants.length > 0 ? [`{${constants.join(',')}}`] : [])].join(union);
}

/** `∃c<5`: some value of c is below 5. */
export function setSpelling(registers: readonly SetRegister[]): Spelling<SetTest, SetUpdate> {
  const nameOf = (register: number): string => registers[register].name;
  return {
    test: (test) => {
      const { min, max } = registers[test.register];
      return `${test.expected ? '' : '¬'}∃${shiftedText(nameOf, test)}${test.kind === 'exit' ? `≥${min}` : `<${max}`}`;
    },
    update: (update) => `${nameOf(update.register)}:=${expressionText(nameOf, update)}`,
  };
}

export function countingSetSource(automaton: CountingSetAutomaton): GraphSource {
  return guardedSource(setSpelling(automaton.registers), automaton);
}

const LISTED_RUNS = 6;

function runsText(set: CountingSet, numberOf: (value: number) => number): string {
  const runText = (run: number): string => {
    const [first, last] = [numberOf(set.high(run)), numberOf(set.low(run))];
    return first === last ? `${first}` : `${first}${Math.abs(first - last) === 1 ? ', ' : '…'}${last}`;
  };
  if (set.runs <= LISTED_RUNS) return Array.from({ length: set.runs }, (_, run) => runText(run)).join(', ');
  return [
    runText(0),
    runText(1),
    `(${set.runs - 4} runs)`,
    runText(set.runs - 2),
    runText(set.runs - 1),
  ].join(', ');
}

/** The largest value first, as in the queue. */
export function valuesText(set: CountingSet): string {
  return `{${runsText(set, (value) => value)}}`;
}

export const REGISTER_COLUMNS = ['Register', 'Offset', 'Queue', 'Set'];

export function registerCells(name: string, set: CountingSet): string[] {
  return [name, `${set.offset}`, `[${runsText(set, (value) => set.offset - value)}]`, valuesText(set)];
}

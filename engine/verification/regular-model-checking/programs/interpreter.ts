// Programs on concrete heaps: the definition against which the automata are held.
import { type Action, NULL, type Program, targetsOf, UNDEFINED } from './program';

export interface Cell {
  /** For each selector a cell, NULL or UNDEFINED. */
  readonly links: readonly number[];
  readonly value: number;
  readonly isFreed: boolean;
}

export interface Heap {
  /** For each variable a cell, NULL or UNDEFINED. */
  readonly pointers: readonly number[];
  readonly cells: readonly Cell[];
}

export interface Machine extends Heap {
  /** The statement that runs next, or that failed. */
  readonly at: number;
  /** What went wrong, as a clause. */
  readonly fault?: string;
}

export function startOf({ variables }: Program): Machine {
  return { at: 0, pointers: variables.map(() => UNDEFINED), cells: [] };
}

/** The machines after one statement: two for `if *`, and none at the end or after a fault. */
export function execute(program: Program, machine: Machine): Machine[] {
  if (machine.fault !== undefined || machine.at >= program.statements.length) return [];
  const { action } = program.statements[machine.at];
  const fault = faultOf(program, action, machine);
  if (fault) return [{ ...machine, fault }];
  const targets = targetsOf(program, machine.at);
  const taken =
    action.kind === 'compare' || action.kind === 'test' ? [targets[jumps(action, machine) ? 0 : 1]] : targets;
  return taken.map((at) => ({ ...machine, ...changed(program, action, machine), at }));
}

function valueOf({ pointers }: Heap, operand: number): number {
  return operand === NULL ? NULL : pointers[operand];
}

function faultOf({ variables }: Program, action: Action, heap: Heap): string | undefined {
  if (action.kind === 'error') return 'it must not be reached';
  if (action.kind === 'compare') {
    const unset = [action.left, action.right].find((operand) => valueOf(heap, operand) === UNDEFINED);
    return unset === undefined ? undefined : `\`${variables[unset]}\` has no defined value`;
  }
  if (!('cell' in action)) return undefined;
  const cell = heap.pointers[action.cell];
  if (cell < 0) return `\`${variables[action.cell]}\` ${cell === NULL ? 'is null' : 'has no defined value'}`;
  const loaded = action.kind === 'load' ? heap.cells[cell].links[action.selector] : NULL;
  return loaded >= 0 && heap.cells[loaded].isFreed ? 'the link leads to a freed cell' : undefined;
}

function jumps(action: Extract<Action, { ifEqual: boolean }>, heap: Heap): boolean {
  const isEqual =
    action.kind === 'compare'
      ? valueOf(heap, action.left) === valueOf(heap, action.right)
      : heap.cells[heap.pointers[action.cell]].value === action.value;
  return isEqual === action.ifEqual;
}

function changed({ selectors }: Program, action: Action, heap: Heap): Partial<Heap> {
  const { pointers, cells } = heap;
  const fresh: Cell = { links: selectors.map(() => UNDEFINED), value: 0, isFreed: false };
  const followed = 'cell' in action ? pointers[action.cell] : NULL;
  const updated = (fields: Partial<Cell>): Cell[] => cells.with(followed, { ...cells[followed], ...fields });
  const linked = (selector: number, to: number): Cell[] =>
    updated({ links: cells[followed].links.with(selector, to) });
  switch (action.kind) {
    case 'copy':
      return { pointers: pointers.with(action.to, valueOf(heap, action.from)) };
    case 'load':
      return { pointers: pointers.with(action.to, cells[followed].links[action.selector]) };
    case 'new':
      return { pointers: pointers.with(action.to, cells.length), cells: [...cells, fresh] };
    case 'free':
      return {
        pointers: pointers.map((cell) => (cell === followed ? UNDEFINED : cell)),
        cells: updated({ ...fresh, isFreed: true }),
      };
    case 'store':
      return { cells: linked(action.selector, valueOf(heap, action.from)) };
    case 'attach':
      return { cells: [...linked(action.selector, cells.length), fresh] };
    case 'write':
      return { cells: updated({ value: action.value }) };
    default:
      return {};
  }
}

/** The heap without its garbage, and with its cells numbered as the variables reach them. */
export function reachablePart({ pointers, cells }: Heap): Heap {
  const renamed = new Map<number, number>();
  const reach = (cell: number): number => {
    if (cell >= 0 && !renamed.has(cell)) renamed.set(cell, renamed.size);
    return renamed.get(cell) ?? cell;
  };
  const kept = { pointers: pointers.map(reach), cells: [] as Cell[] };
  for (const cell of renamed.keys()) kept.cells.push({ ...cells[cell], links: cells[cell].links.map(reach) });
  return kept;
}

import { plural, shorten } from '../../../core/prose';
import type { GraphView, TableView } from '../../../core/trace/views';
import type { Move, Semantics } from '../system';
import { heapView, pointerText } from './heap-picture';
import { execute, type Machine, reachablePart, startOf } from './interpreter';
import { type Program, placeText } from './program';

/** A move's `rule` is the statement that ran. */
export function programSemantics(program: Program): Semantics<Machine> {
  const { statements, variables } = program;
  const ran = (moves: readonly Move<Machine>[]): number[] => moves.flatMap(({ rule }) => rule ?? []);
  const witness = (moves: readonly Move<Machine>[]): string =>
    ran(moves)
      .map((index) => statements[index].line)
      .join(' -> ');
  const failure = ({ at, fault = '' }: Machine): string =>
    `line ${statements[at].line}, \`${statements[at].text}\`, fails: ${fault}`;
  const drawn = (machine: Machine): GraphView =>
    heapView(program, machine, `Heap at ${placeText(program, machine.at)}`);
  const table = (moves: readonly Move<Machine>[]): TableView => ({
    kind: 'table',
    title: 'Run',
    columns: ['Line', 'Statement'],
    rows: ran(moves).map((index, id) => ({
      id,
      cells: [String(statements[index].line), statements[index].text],
    })),
  });
  const key = (machine: Machine): string => {
    const { pointers, cells } = reachablePart(machine);
    const held = pointers.map((cell, variable) => `${variables[variable]}=${pointerText(cell)}`);
    const contents = cells.map(({ links, value, isFreed }, cell) => {
      const fields = [...links.map(pointerText), ...program.values.slice(value, value + 1)];
      return `${pointerText(cell)}(${isFreed ? 'freed' : fields.join(',')})`;
    });
    return [
      `${machine.fault ? 'fault at ' : ''}${placeText(program, machine.at)}:`,
      ...held,
      ...contents,
    ].join(' ');
  };
  return {
    unit: 'cell',
    initial: () => [startOf(program)],
    successors: (machine, maxCells) =>
      execute(program, machine)
        .filter((next) => reachablePart(next).cells.length <= maxCells)
        .map((configuration) => ({ rule: machine.at, configuration })),
    isInitial: (machine) => key(machine) === key(startOf(program)),
    isBad: ({ fault }) => fault !== undefined,
    allows: (from, { rule, configuration }) =>
      rule === from.at && execute(program, from).some((next) => key(next) === key(configuration)),
    key,
    ruleName: (index) => `${statements[index].line}: ${statements[index].text}`,
    explain(moves, index) {
      const { rule, configuration } = moves[index];
      const view = drawn(configuration);
      if (rule === undefined)
        return { text: 'The run starts on the empty heap, with no variable set.', view };
      if (configuration.fault) return { text: `Now ${failure(configuration)}.`, view };
      const { line, text } = statements[rule];
      return {
        text: `Line ${line} runs \`${text}\`, and ${placeText(program, configuration.at)} is next.`,
        view,
      };
    },
    witness,
    summary: (moves) =>
      `After ${plural(moves.length - 2, 'statement')}, ${failure(moves[moves.length - 1].configuration)}. The lines run are \`${shorten(witness(moves), 300)}\`.`,
    views: (moves) => [drawn(moves[moves.length - 1].configuration), table(moves)],
  };
}

/** Runs the given statements on a concrete heap. It gives the run if that fails, and nothing if it goes another way. */
export function failingRun(program: Program, path: readonly number[]): Move<Machine>[] | undefined {
  const moves: Move<Machine>[] = [{ configuration: startOf(program) }];
  for (const [position, rule] of path.entries()) {
    const choices = execute(program, moves[position].configuration);
    const configuration = choices.find(
      ({ at, fault }) => fault !== undefined || at === path.at(position + 1),
    );
    if (!configuration) return undefined;
    moves.push({ rule, configuration });
    if (configuration.fault) return moves;
  }
  return undefined;
}

import { shorten } from '../../core/prose';
import type { Span } from '../../core/scanner';
import type { GraphSource } from '../../core/trace/graph-source';
import { propositionText } from '../../omega/valuations';
import { type Evaluator, single, type ValueAt } from './evaluate';
import type { Value } from './expression';

export interface Variable {
  name: string;
  valueAt: ValueAt;
}

/** A Kripke structure: every state has a successor and a value for each variable. */
export interface System {
  readonly stateCount: number;
  readonly initial: readonly number[];
  /** State s has the successors `target[edgeStart[s], edgeStart[s + 1])`. */
  readonly edgeStart: Int32Array;
  readonly target: Int32Array;
  readonly variables: readonly Variable[];
  /** Further names that a formula may read: the definitions of an SMV model. */
  readonly definition?: (name: string) => Evaluator | undefined;
  /** The constants of enumerations. */
  readonly constants?: ReadonlySet<string>;
  readonly name: (state: number) => string;
  readonly span?: (state: number) => Span | undefined;
}

export function lookUp(system: System, name: string): Evaluator | undefined {
  const variable = system.variables.find((candidate) => candidate.name === name);
  if (variable) return single(variable.valueAt);
  return system.definition?.(name) ?? (system.constants?.has(name) ? single(() => name) : undefined);
}

const MAX_SPELLED_OUT = 6;

/** A state as a letter: "x&!y&n=3". With many variables, the false ones are left out. */
export function stateText({ variables }: Pick<System, 'variables'>, state: number): string {
  const literals = variables.flatMap(({ name, valueAt }) => {
    const value = valueAt(state);
    if (value === false) return variables.length <= MAX_SPELLED_OUT ? [`!${propositionText(name)}`] : [];
    return [
      value === true || propositionText(name) !== name
        ? propositionText(propositionFor(name, value))
        : `${name}=${value}`,
    ];
  });
  return literals.join('&') || '1';
}

export function propositionFor(name: string, value: Value): string {
  return typeof value === 'boolean' ? name : `${name}=${value}`;
}

export function systemSource(system: System): GraphSource {
  const initial = new Set(system.initial);
  return {
    nodeCount: system.stateCount,
    node(state) {
      const span = system.span?.(state);
      const caption = shorten(stateText(system, state).replaceAll('&', ' '), 40);
      return {
        id: state,
        label: system.name(state),
        initial: initial.has(state),
        caption,
        ...(span && { spans: [span] }),
      };
    },
    edgesFrom: (from) =>
      Array.from(system.target.subarray(system.edgeStart[from], system.edgeStart[from + 1]), (to) => ({
        from,
        to,
        label: '',
      })),
  };
}

// What every complement construction offers, so that it can be built whole or explored by an inclusion check.
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import type { CodeLine, Step } from '../../core/trace/step';
import type { Label } from '../alphabet';
import { type Buchi, type Emit, type LazyBuchi, materialize, withJoinedEdges } from '../buchi';
import { keepStates, statesOutside, usefulStates } from '../trim';
import type { StateSet } from './state-sets';
import type { Successors } from './successors';

/** How far one macrostate is known to accept more than another; see Alexaj, "HyperLTL Model Checking", 4.2. */
export type Subsumes = 'no' | 'early+1' | 'early';

export interface MacrostateOrder {
  /** Only macrostates with equal keys are comparable. */
  key(macrostate: number): number;
  /** Whether `upper` accepts all that `lower` does, and how promptly. */
  compare(lower: number, upper: number): Subsumes;
}

/** Macrostates are numbered from 0, the initial one, as they are first met. */
export interface Construction {
  readonly successors: Successors;
  readonly markCount: number;
  readonly order?: MacrostateOrder;
  size(): number;
  /** The states in which the runs of the input are. */
  reached(macrostate: number): StateSet;
  /** The edges that leave `reached(macrostate)` must not tell the letters of `cell` apart. */
  step(macrostate: number, cell: Label, emit: Emit): void;
  readonly name: (macrostate: number) => string;
  /** A sentence that says how to read the names. */
  readonly notation?: string;
  readonly isAccepting?: (macrostate: number) => boolean;
}

/** The edges of a macrostate on the letters of `guard`. */
export function stepUnder(construction: Construction, macrostate: number, guard: Label, emit: Emit): void {
  const { successors } = construction;
  if (successors.buchi.alphabet.isOneLetter(guard)) construction.step(macrostate, guard, emit);
  else
    for (const cell of successors.cells(construction.reached(macrostate), guard))
      construction.step(macrostate, cell, emit);
}

export function lazyComplement(construction: Construction): LazyBuchi {
  const { markCount, name, isAccepting } = construction;
  const { alphabet } = construction.successors.buchi;
  return {
    alphabet,
    markCount,
    name,
    isAccepting,
    initial: [0],
    size: () => construction.size(),
    expand(macrostate, emit) {
      for (const guard of alphabet.everything) stepUnder(construction, macrostate, guard, emit);
    },
  };
}

export function buildComplement(construction: Construction, run: Run): Buchi {
  const lazy = lazyComplement(construction);
  return materialize(lazy.alphabet.kind === 'symbols' ? lazy : withJoinedEdges(lazy), run, 'macrostates');
}

export const inputGraph = new GraphPanel('input');
export const complementGraph = new GraphPanel('complement');

/** Trims a finished complement, as one step on `line`. */
export function trimComplement(built: Buchi, line: CodeLine, run: Run): Buchi {
  const useful = run.quietly(() => usefulStates(built, run));
  run.trace?.step(trimmed(built, useful, line));
  return keepStates(built, useful, run);
}

function trimmed(built: Buchi, useful: number[], line: CodeLine): Step {
  const useless = statesOutside(built, useful);
  return {
    line,
    text:
      useless.length === 0
        ? `The result has ${plural(useful.length, 'state')}, each on some accepting run.`
        : `No accepting run passes ${useless.length} of the ${plural(built.stateCount, 'state')}, so the result keeps ${useful.length}.`,
    changes: [complementGraph.mark(useless, 'faded')],
  };
}

/** Tells the reader why the input on screen is not the one in the file. */
export function preparationRemark(given: Buchi, prepared: Buchi): string {
  const isSame = given.stateCount === prepared.stateCount && given.markCount === prepared.markCount;
  return isSame
    ? ''
    : ` The input was first simplified to ${plural(prepared.stateCount, 'state')} with one mark.`;
}

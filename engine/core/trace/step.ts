import type { GraphEdge, Id, Item, Tone, View } from './views';

export interface Listing {
  title: string;
  lines: string[];
}

export interface CodeLine {
  listing: Listing;
  index: number;
}

/**
 * Names the lines of a piece of pseudo-code, so that a step's `line` is checked by the compiler.
 * Indent by two spaces a level. The page shows the listing of the current step, so sub-algorithms bring their own.
 */
export function pseudocode<Name extends string>(
  title: string,
  lines: Record<Name, string>,
): Record<Name, CodeLine> {
  const listing = { title, lines: Object.values<string>(lines) };
  const named = Object.keys(lines).map((name, index) => [name, { listing, index }]);
  return Object.fromEntries(named) as Record<Name, CodeLine>;
}

/** What a step does to a named view. The functions in `changes.ts` build these. */
export type Change = { view: string } & (
  | { op: 'open'; content: View }
  | { op: 'close' }
  | { op: 'put'; item: Item }
  | { op: 'link'; edge: GraphEdge }
  | { op: 'patch'; keys: string[]; fields: Partial<Item> }
  | { op: 'remove'; keys: string[] }
  | { op: 'merge'; nodes: Id[]; into: Id }
  | { op: 'focus'; keys: string[]; tone: Tone }
);

/**
 * In practice mode the page asks this before it shows the step, and then gives the step's sentence as the explanation.
 * The student clicks nodes of a graph as it was one step earlier, or picks one of the choices.
 */
export type Question =
  { prompt: string; view: string; nodes: Id[] } | { prompt: string; choices: string[]; correct: number };

export interface Step {
  line: CodeLine;
  /** One sentence about these very states. Backticks mark letters, words and formulas. */
  text: string;
  /** 1 for a detail of the step before it, and so on: "step over" skips deeper steps. */
  depth?: number;
  /** Falsy entries are skipped, so that `isNew && table.put(…)` can stand in the list. */
  changes?: (Change | false | undefined)[];
  question?: Question;
}

export interface Tracer {
  readonly isFull: boolean;
  step(step: Step): void;
  /** Start and end a sub-algorithm; see `Run.call`. */
  enter(): void;
  leave(): void;
}

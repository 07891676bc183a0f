import type { Run } from '../core/run';
import type { CodeLine } from '../core/trace/step';
import type { View } from '../core/trace/views';
import type { Kind, Many, Slot, Value } from './kind';
import type { Option, Options, OptionValues } from './options';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A file that the page offers for download beside the result. */
export interface Attachment {
  name: string;
  title: string;
  content(): string | Uint8Array;
}

export interface Outcome {
  /** The answer as a sentence, for people. It may be left out where there is a `result`. */
  summary?: string;
  verdict?: boolean | string;
  /** In the syntax that `accepts` takes, where the inputs have that operation. */
  witness?: string;
  /** False where the witness holds nothing to run, as that of a closed formula. */
  isReplayable?: boolean;
  acceptedBy?: 1 | 2;
  count?: number;
  result?: Value;
  /** Further keys of the JSON answer. */
  details?: Record<string, Json>;
  /** What the page shows of the answer besides the result. The command line never builds it. */
  views?: () => View[];
  attachments?: Attachment[];
  /** The operations to suggest next, where those of the operation do not suit this answer. */
  next?: string[];
  /** The algorithm that answered, where a portfolio chose one. */
  algorithm?: string;
}

export interface Context {
  run: Run;
  options: Options;
  /** The id of the operation, for an algorithm that serves several. */
  operation: string;
  /**
   * For anytime algorithms: says how to build the best outcome so far, which a stop or a timeout keeps.
   * `build` may be called at any later `tick`, so it must read only committed state.
   */
  checkpoint: (build: () => Outcome) => void;
}

export interface Member {
  algorithm: string;
  options?: OptionValues;
}

export interface Algorithm<Inputs = unknown[]> {
  id: string;
  title: string;
  /** About two lines. */
  description: string;
  complexity: string;
  /** Authors and title. */
  citation: string;
  pseudocode: Record<string, CodeLine>;
  options?: readonly Option[];
  /** For a portfolio: what it takes turns with. The page gives the first few of them a spare core each. */
  members?: readonly Member[];
  /** Loads what `run` needs, such as a solver. Its time is not counted. */
  prepare?(): Promise<unknown>;
  run(inputs: Inputs, context: Context): Outcome;
}

/** One meaning of an operation's name. Several families may define the same `id`, for other inputs or algorithms. */
export interface Operation<Inputs = unknown[]> {
  id: string;
  title: string;
  summary: string;
  inputs: readonly Slot[];
  /** Absent for a question. */
  gives?: Kind;
  options?: readonly Option[];
  /** The first is the default, unless `choose` picks another. */
  algorithms: readonly Algorithm<Inputs>[];
  choose?(inputs: Inputs, options: Options): string;
  /** Where this is false, the operation runs only if one of its algorithms is named. It sees the inputs as given. */
  isDefaultFor?(inputs: readonly Value[]): boolean;
  /** The page does not offer it for a value that would have to be converted first. */
  isOnlyForOwnKind?: boolean;
  /** Operations that usually come next, which the page offers beside the result. */
  next?: readonly string[];
}

type DataOf<Slots extends readonly Slot[]> = {
  -readonly [I in keyof Slots]: Slots[I] extends Many<infer T>
    ? T[]
    : Slots[I] extends Kind<infer T>
      ? T
      : never;
};

export function defineOperation<const Slots extends readonly Slot[]>(
  operation: Omit<Operation<DataOf<Slots>>, 'inputs'> & { inputs: Slots },
): Operation {
  // The executor passes only data of the declared kinds, which is what makes forgetting their types safe.
  return operation as unknown as Operation;
}

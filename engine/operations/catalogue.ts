// The registry as plain data, for the picker, `nerode list` and the reference.

import type { Listing } from '../core/trace/step';
import { kindOfSlot } from './fit';
import type { Algorithm, Operation } from './operation';
import type { Option } from './options';

export interface AlgorithmInfo
  extends Pick<Algorithm, 'id' | 'title' | 'description' | 'complexity' | 'citation'> {
  pseudocode: Listing;
  /** The operation's options, then its own. */
  options: Option[];
}

export interface OperationInfo extends Pick<Operation, 'id' | 'title' | 'summary'> {
  inputs: { kind: string; title: string; many: boolean }[];
  gives?: string;
  algorithms: AlgorithmInfo[];
}

export function infoOf(operation: Operation): OperationInfo {
  return {
    id: operation.id,
    title: operation.title,
    summary: operation.summary,
    inputs: operation.inputs.map((slot) => ({
      kind: kindOfSlot(slot).id,
      title: kindOfSlot(slot).title,
      many: 'many' in slot,
    })),
    gives: operation.gives?.id,
    algorithms: operation.algorithms.map(
      ({ id, title, description, complexity, citation, pseudocode, options }) => ({
        id,
        title,
        description,
        complexity,
        citation,
        pseudocode: Object.values(pseudocode)[0].listing,
        options: [...(operation.options ?? []), ...(options ?? [])],
      }),
    ),
  };
}

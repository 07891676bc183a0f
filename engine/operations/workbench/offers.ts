import { type AlgorithmInfo, infoOf } from '../catalogue';
import { kindOfSlot } from '../fit';
import { fileKind } from '../kind';
import type { Operation } from '../operation';
import { loadRegistryFor, type Registry } from '../registry';

export interface SlotInfo {
  title: string;
  many: boolean;
  /** The ids of the kinds that fit; absent where any document does. */
  accepts?: string[];
}

export interface OfferedAlgorithm extends AlgorithmInfo {
  slots: SlotInfo[];
  /** The id of the result's kind; absent for a question. */
  gives?: string;
}

/** One line of the operation picker. */
export interface Offer {
  operation: string;
  title: string;
  summary: string;
  isQuestion: boolean;
  /** Leaving the algorithm open leads to one of these. */
  isAutomatic: boolean;
  algorithms: OfferedAlgorithm[];
}

function costOf({ conversions }: Registry, kind: string, operation: Operation): number {
  const costs = operation.inputs.map((slot) => {
    const wanted = kindOfSlot(slot);
    return wanted.id === kind
      ? 0
      : (conversions.find(({ from, to }) => from.id === kind && to === wanted)?.cost ?? Infinity);
  });
  return Math.min(...costs);
}

function slotsOf({ conversions }: Registry, operation: Operation): SlotInfo[] {
  return operation.inputs.map((slot) => {
    const kind = kindOfSlot(slot);
    const convertible = conversions.filter(({ to }) => to === kind).map(({ from }) => from.id);
    return {
      title: kind.title,
      many: 'many' in slot,
      accepts: kind === fileKind ? undefined : [kind.id, ...convertible],
    };
  });
}

/** The operations in which a value of this kind can take part, the closest fits first. */
export async function offersFor(kind: string): Promise<Offer[]> {
  const registry = await loadRegistryFor([{ id: kind }]);
  const fitting = registry.operations
    .map((operation) => ({ operation, cost: costOf(registry, kind, operation) }))
    .filter(({ operation, cost }) => (operation.isOnlyForOwnKind ? cost === 0 : cost < Infinity))
    .sort((a, b) => a.cost - b.cost);

  const offers: Offer[] = [];
  for (const { operation } of fitting) {
    const { id, title, summary, gives, algorithms } = infoOf(operation);
    const siblings = offers.filter((offer) => offer.operation === id);
    // An algorithm's id goes to the closest fit, so a farther one of that name could never run.
    const taken = siblings.flatMap((offer) => offer.algorithms.map((algorithm) => algorithm.id));
    const slots = slotsOf(registry, operation);
    const offered = algorithms
      .filter((algorithm) => !taken.includes(algorithm.id))
      .map((algorithm) => ({ ...algorithm, slots, gives }));
    // `convert` means something else with each target, so its meanings stay apart.
    const sibling = siblings.find((offer) => id !== 'convert' || offer.title === title);
    if (sibling) sibling.algorithms.push(...offered);
    else if (offered.length > 0) {
      offers.push({
        operation: id,
        title,
        summary,
        isQuestion: !operation.gives,
        isAutomatic: id !== 'convert',
        algorithms: offered,
      });
    }
  }
  const kinds = registry.operations.flatMap(({ inputs }) => inputs.map(kindOfSlot));
  const leading = kinds.find(({ id }) => id === kind)?.leadingOperations ?? [];
  const leads = (offer: Offer): boolean => offer === offers[0] || leading.includes(offer.operation);
  return offers.toSorted((a, b) => Number(leads(b)) - Number(leads(a)));
}

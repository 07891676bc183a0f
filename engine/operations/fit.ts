// Decides which meaning of an operation's name suits the inputs at hand.
import type { Conversion } from './family';
import type { Kind, Slot } from './kind';
import type { Operation } from './operation';
import type { Registry } from './registry';

export interface Fit {
  operation: Operation;
  /** One entry an input; none where the input has the right kind already. */
  conversions: (Conversion | undefined)[];
  cost: number;
}

export function kindOfSlot(slot: Slot): Kind {
  return 'many' in slot ? slot.many : slot;
}

/** The slot that each of `count` inputs fills, or undefined if the operation takes another number of inputs. */
export function slotsFor(operation: Operation, count: number): Slot[] | undefined {
  const spare = count - operation.inputs.length;
  const slots = operation.inputs.flatMap((slot) =>
    'many' in slot && spare > 0 ? Array<Slot>(spare + 1).fill(slot) : [slot],
  );
  return slots.length === count ? slots : undefined;
}

/** What it costs to put a value of `kind` in the slot: 0 as it is, Infinity where it cannot go. */
export function fitSlot(
  registry: Registry,
  kind: Kind,
  slot: Slot,
): { cost: number; conversion?: Conversion } {
  const wanted = kindOfSlot(slot);
  if (kind === wanted) return { cost: 0 };
  const conversion = registry.conversions.find(({ from, to }) => from === kind && to === wanted);
  return { cost: conversion?.cost ?? Infinity, conversion };
}

/** The meanings of `id` that take these kinds, the cheapest first. */
export function fitsOf(registry: Registry, id: string, kinds: readonly Kind[]): Fit[] {
  return registry.operations
    .flatMap((operation): Fit[] => {
      const slots = operation.id === id ? slotsFor(operation, kinds.length) : undefined;
      if (!slots) return [];
      const parts = slots.map((slot, index) => fitSlot(registry, kinds[index], slot));
      const cost = parts.reduce((sum, part) => sum + part.cost, 0);
      return cost < Infinity ? [{ operation, cost, conversions: parts.map((part) => part.conversion) }] : [];
    })
    .sort((a, b) => a.cost - b.cost);
}

import type { Circuit } from '../aig/circuit';

/** Values of some latches, ascending. An entry is twice the latch, plus one if the latch is 0. */
export type Cube = readonly number[];

export function entryOf(latch: number, value: boolean): number {
  return 2 * latch + (value ? 0 : 1);
}

export function latchOf(entry: number): number {
  return entry >> 1;
}

export function isOn(entry: number): boolean {
  return (entry & 1) === 0;
}

/** Every latch starts at 0. */
export function containsStart(cube: Cube): boolean {
  return !cube.some(isOn);
}

/** Whether the entry says that what its latch stands for is true. */
export function affirms({ latches }: Circuit, entry: number): boolean {
  return isOn(entry) !== latches[latchOf(entry)].isInverted;
}

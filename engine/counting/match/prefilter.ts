import { rangesMembers, rangesSize } from '../../algebra/ranges';
import type { Window } from './required';

const NATIVE_BYTES_PER_PROBE = 4;

/**
 * Finds a window of byte sets, skipping most of the text: SBNDM with two bytes a probe (Ďurian, Holub, Peltola and
 * Tarhio, "Improving Practical Exact String Matching"). Unlike `indexOf` it takes classes, and needs no decoding.
 */
export class Prefilter {
  /** Probes that had to be looked into. Each costs a mispredicted branch. */
  alarms = 0;
  /** Bit i of a byte's mask: the byte may stand i places before the end of the window. */
  private readonly masks = new Int32Array(256);
  private readonly length: number;
  /** The byte, where the window is just that. */
  private readonly onlyByte: number | undefined;

  /** The window must not be empty. */
  constructor(window: Window) {
    this.length = window.length;
    if (window.length === 1 && rangesSize(window[0]) === 1) this.onlyByte = window[0][0];
    for (const [distance, bytes] of window.toReversed().entries()) {
      for (const byte of rangesMembers(bytes)) this.masks[byte] |= 1 << distance;
    }
  }

  /** How far the search gets in the time of one probe. */
  get bytesPerProbe(): number {
    return this.onlyByte === undefined ? Math.max(1, this.length - 1) : NATIVE_BYTES_PER_PROBE;
  }

  /** Where the window first stands from `start` on, or the end of the bytes. */
  find(bytes: Uint8Array, start: number): number {
    const { masks, length } = this;
    const end = bytes.length;
    if (this.onlyByte !== undefined) {
      const at = bytes.indexOf(this.onlyByte, start);
      return at < 0 ? end : at;
    }
    if (length === 1) {
      let at = start;
      while (at < end && masks[bytes[at]] === 0) at++;
      return at;
    }
    const skip = length - 1;
    for (let last = start + skip; last < end; ) {
      let alive = (masks[bytes[last]] << 1) & masks[bytes[last - 1]];
      if (alive === 0) {
        last += skip;
        continue;
      }
      this.alarms++;
      const first = last - skip;
      let at = last - 1;
      while (alive !== 0 && at > first) alive = (alive << 1) & masks[bytes[--at]];
      if (alive !== 0) return first;
      last = at + length;
    }
    return end;
  }
}

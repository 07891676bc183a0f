import { rangesMembers, rangesSize } from '../../algebra/ranges';
import { range } from '../../core/int-list';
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
  /** Has a 1 for each two bytes, read as one number, that stand side by side somewhere in the window. */
  private readonly pairs = new Uint8Array(2 ** 16);
  private readonly length: number;
  private view: DataView = new DataView(new ArrayBuffer(0));
  private viewed: Uint8Array | undefined;
  /** The byte, where the window is just that. */
  private readonly onlyByte: number | undefined;

  /** The window must not be empty. */
  constructor(window: Window) {
    this.length = window.length;
    if (window.length === 1 && rangesSize(window[0]) === 1) this.onlyByte = window[0][0];
    for (const [distance, bytes] of window.toReversed().entries()) {
      for (const byte of rangesMembers(bytes)) this.masks[byte] |= 1 << distance;
    }
    const { masks, pairs } = this;
    const used = range(256).filter((byte) => masks[byte] !== 0);
    for (const second of used)
      for (const first of used) if ((masks[second] << 1) & masks[first]) pairs[(second << 8) | first] = 1;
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
    if (bytes !== this.viewed) this.view = new DataView(bytes.buffer, bytes.byteOffset, end);
    this.viewed = bytes;
    for (let last = this.nextAlarm(start + length - 1, end); last < end; ) {
      this.alarms++;
      const first = last - length + 1;
      let at = last;
      let alive = masks[bytes[at]];
      while (alive !== 0 && at > first) alive = (alive << 1) & masks[bytes[--at]];
      if (alive !== 0) return first;
      last = this.nextAlarm(at + length, end);
    }
    return end;
  }

  /** Probes from this place on, and returns the first at which a pair of the window ends, or one from `end` on. */
  private nextAlarm(last: number, end: number): number {
    const { pairs, view } = this;
    const skip = this.length - 1;
    let at = last - 1;
    // Four probes share one branch; `| 0` spares the tests for overflow.
    for (const stop = end - 1 - 3 * skip; at < stop; ) {
      const second = (at + skip) | 0;
      const third = (second + skip) | 0;
      const fourth = (third + skip) | 0;
      const found =
        pairs[view.getUint16(at, true)] |
        pairs[view.getUint16(second, true)] |
        pairs[view.getUint16(third, true)] |
        pairs[view.getUint16(fourth, true)];
      if (found !== 0) break;
      at = (fourth + skip) | 0;
    }
    while (at < end - 1 && pairs[view.getUint16(at, true)] === 0) at += skip;
    return at + 1;
  }
}

import { type Ranges, rangesContain } from '../../algebra/ranges';
import { LINE_FEED } from './utf8';

/**
 * Finds a stretch of bytes that is as long as the shortest match, and has only letters that the regex can read. Like
 * Boyer and Moore's search it tests from the far end, so one foreign byte rules out all the places before it.
 */
export class StretchFilter {
  private readonly isReadable = new Uint8Array(256);

  constructor(
    letters: Ranges,
    private readonly length: number,
  ) {
    for (let byte = 0; byte < 0x80; byte++) this.isReadable[byte] = Number(rangesContain(letters, byte));
    if (letters[letters.length - 1] > 0x80) this.isReadable.fill(1, 0x80);
    this.isReadable[LINE_FEED] = 0;
  }

  /** Where the first stretch from `start` on begins, or the end of the bytes. */
  find(bytes: Uint8Array, start: number): number {
    const { isReadable, length } = this;
    for (let first = start; first + length <= bytes.length; ) {
      let at = first + length;
      while (at > first && isReadable[bytes[at - 1]] === 1) at--;
      if (at === first) return first;
      first = at;
    }
    return bytes.length;
  }
}

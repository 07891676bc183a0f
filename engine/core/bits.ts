// Bit sets are plain Int32Arrays, so that many can share one arena and a SequenceTable can intern them.

export function wordsFor(bitCount: number): number {
  return (bitCount + 31) >>> 5;
}

export function hasBit(words: Int32Array, bit: number, base = 0): boolean {
  return (words[base + (bit >>> 5)] & (1 << bit)) !== 0;
}

export function setBit(words: Int32Array, bit: number, base = 0): void {
  words[base + (bit >>> 5)] |= 1 << bit;
}

export function clearBit(words: Int32Array, bit: number, base = 0): void {
  words[base + (bit >>> 5)] &= ~(1 << bit);
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function popCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The members of the set in `words[base, base + wordCount)`, in ascending order. */
export function bitsOf(words: Int32Array, base = 0, wordCount = words.length): number[] {
  const members: number[] = [];
  for (let index = 0; index < wordCount; index++) {
    for (let word = words[base + index]; word !== 0; word &= word - 1)
      members.push(index * 32 + lowestBit(word));
  }
  return members;
}

/** How many bits give each of `count` things a number of its own. */
export function bitsToNumber(count: number): number {
  return 32 - Math.clz32(Math.max(count - 1, 0));
}

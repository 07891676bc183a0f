// What every match of a regex must contain, so that lines without it can be skipped.
import {
  type Ranges,
  rangesMembers,
  rangesSize,
  subtractRanges,
  uniteAllRanges,
  uniteRanges,
} from '../../algebra/ranges';
import type { Regex } from '../../regex/syntax';
import { LINE_FEED } from './utf8';

/** A set of bytes for each of some consecutive positions. */
export type Window = Ranges[];

/** Every match starts with `prefix`, ends with `suffix` and contains `best`. If it is whole, it is just `prefix`. */
interface Required {
  prefix: Window;
  suffix: Window;
  best: Window;
  isWhole: boolean;
}

export const LONGEST_WINDOW = 30;
const NOTHING_KNOWN: Required = { prefix: [], suffix: [], best: [], isWhole: false };

export function shortestMatch(node: Regex): number {
  switch (node.type) {
    case 'set':
      return 1;
    case 'concat':
      return node.items.reduce((sum, item) => sum + shortestMatch(item), 0);
    case 'union':
      return node.items.reduce((least, item) => Math.min(least, shortestMatch(item)), Infinity);
    case 'repeat':
      return node.min && node.min * shortestMatch(node.body);
    default:
      return 0;
  }
}

/** The letters of which matches consist. */
export function readableLetters(node: Regex): Ranges {
  switch (node.type) {
    case 'set':
      return node.characters;
    case 'concat':
    case 'union':
      return uniteAllRanges(node.items.map(readableLetters));
    case 'repeat':
      return readableLetters(node.body);
    default:
      return [];
  }
}

export function requiredWindow(tree: Regex): Window {
  return requiredOf(tree).best;
}

function requiredOf(node: Regex): Required {
  switch (node.type) {
    case 'set':
      return requiredOfSet(subtractRanges(node.characters, [LINE_FEED, LINE_FEED + 1]));
    case 'concat':
      return node.items.map(requiredOf).reduce(followedBy, whole([]));
    case 'union':
      return node.items.length > 0 ? node.items.map(requiredOf).reduce(either) : NOTHING_KNOWN;
    case 'repeat': {
      if (node.min === 0) return NOTHING_KNOWN;
      const turns = Math.min(node.min, LONGEST_WINDOW);
      const required = Array<Required>(turns).fill(requiredOf(node.body)).reduce(followedBy);
      // Only a loop of exactly these turns is whole; else what follows it is no neighbour of its start.
      return { ...required, isWhole: required.isWhole && node.max === turns };
    }
    default:
      return whole([]);
  }
}

function whole(window: Window): Required {
  return { prefix: window, suffix: window, best: window, isWhole: true };
}

function requiredOfSet(characters: Ranges): Required {
  if (characters.length === 0 || characters[characters.length - 1] <= 0x80) return whole([characters]);
  // Other characters differ in length, and U+FFFD also stands for broken bytes.
  if (rangesSize(characters) > 1 || characters[0] === 0xfffd) return NOTHING_KNOWN;
  return whole(
    Array.from(new TextEncoder().encode(String.fromCodePoint(characters[0])), (byte) => [byte, byte + 1]),
  );
}

function followedBy(left: Required, right: Required): Required {
  const seam = [...left.suffix, ...right.prefix];
  const [start, end] = [seam.slice(0, LONGEST_WINDOW), seam.slice(-LONGEST_WINDOW)];
  return {
    prefix: left.isWhole ? start : left.prefix,
    suffix: right.isWhole ? end : right.suffix,
    best: rarest([left.best, right.best, start, end]),
    isWhole: left.isWhole && right.isWhole && seam.length <= LONGEST_WINDOW,
  };
}

function either(left: Required, right: Required): Required {
  const overlay = (one: Window, other: Window): Window =>
    one.slice(0, other.length).map((bytes, at) => uniteRanges(bytes, other[at]));
  const prefix = overlay(left.prefix, right.prefix);
  const suffix = overlay(left.suffix.toReversed(), right.suffix.toReversed()).reverse();
  return {
    prefix,
    suffix,
    best: rarest([prefix, suffix, overlay(left.best, right.best)]),
    isWhole: left.isWhole && right.isWhole && left.prefix.length === right.prefix.length,
  };
}

/** A guess at how common a byte is in text. It only ranks windows. */
function shareOf(byte: number): number {
  const character = String.fromCharCode(byte);
  if (character === ' ') return 0.15;
  if (character >= 'a' && character <= 'z') return 0.025;
  return character >= '0' && character <= '9' ? 0.01 : 0.003;
}

const chances = new WeakMap<Ranges, number>();

function chanceOf(bytes: Ranges): number {
  const chance =
    chances.get(bytes) ??
    Math.min(
      1,
      rangesMembers(bytes).reduce((sum, byte) => sum + shareOf(byte), 0),
    );
  chances.set(bytes, chance);
  return chance;
}

function rarest(windows: readonly Window[]): Window {
  const chance = (window: Window): number => window.reduce((product, bytes) => product * chanceOf(bytes), 1);
  return windows.reduce((best, window) => (chance(window) < chance(best) ? window : best));
}

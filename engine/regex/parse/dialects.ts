// What the dialects of programmers' regexes disagree on.
import { ALL_CHARACTERS } from '../../algebra/character-text';
import { type Ranges, uniteAllRanges } from '../../algebra/ranges';
import { foldAsciiCase, foldCase, propertyCharacters } from './unicode';

/** `pcre-bytes` is PCRE without Unicode, as Snort uses it: a character is a byte. */
export type DialectId = 'ecmascript' | 'pcre' | 'dotnet' | 'pcre-bytes';

export interface Dialect {
  family: 'ecmascript' | 'pcre' | 'dotnet';
  /** All characters: what a negation is relative to. */
  universe: Ranges;
  lineEnds: Ranges;
  /** By the lower-case letter of the escape, as in `\d`. Lazy, since some need Unicode tables. */
  classes: Partial<Record<string, () => Ranges>>;
  fold(characters: Ranges): Ranges;
}

/** The characters of a list such as `0-9a-f_`. */
function listed(members: string): Ranges {
  const ranges = Array.from(members.matchAll(/([^])(?:-([^]))?/g), ([, first, last = first]) => [
    first.charCodeAt(0),
    last.charCodeAt(0) + 1,
  ]);
  return uniteAllRanges(ranges);
}

function categories(...names: string[]): Ranges {
  return uniteAllRanges(names.map((name) => propertyCharacters(name) ?? []));
}

export const LINE_FEED = listed('\n');
export const BYTES: Ranges = [0, 256];
const DIGITS = listed('0-9');
const WORD = listed('0-9A-Za-z_');
const ASCII_SPACE = listed('\t-\r ');
const WIDE_SPACE = '\xa0\u1680\u2000-\u200a\u202f\u205f\u3000';
const ECMASCRIPT_SPACE = listed(`\t-\r \u2028\u2029\ufeff${WIDE_SPACE}`);

export const POSIX_CLASSES = new Map<string, Ranges>([
  ['alnum', listed('0-9A-Za-z')],
  ['alpha', listed('A-Za-z')],
  ['ascii', listed('\0-\x7f')],
  ['blank', listed('\t ')],
  ['cntrl', listed('\0-\x1f\x7f')],
  ['digit', DIGITS],
  ['graph', listed('!-~')],
  ['lower', listed('a-z')],
  ['print', listed(' -~')],
  ['punct', listed('!-/:-@[-`{-~')],
  ['space', ASCII_SPACE],
  ['upper', listed('A-Z')],
  ['word', WORD],
  ['xdigit', listed('0-9A-Fa-f')],
]);

const pcre: Dialect = {
  family: 'pcre',
  universe: ALL_CHARACTERS,
  lineEnds: LINE_FEED,
  classes: {
    d: () => DIGITS,
    w: () => WORD,
    s: () => ASCII_SPACE,
    h: () => listed(`\t \u180e${WIDE_SPACE}`),
    v: () => listed('\n-\r\x85\u2028\u2029'),
  },
  fold: foldCase,
};

export const DIALECTS: Record<DialectId, Dialect> = {
  ecmascript: {
    family: 'ecmascript',
    universe: ALL_CHARACTERS,
    lineEnds: listed('\n\r\u2028\u2029'),
    classes: { d: () => DIGITS, w: () => WORD, s: () => ECMASCRIPT_SPACE },
    fold: foldCase,
  },
  pcre,
  'pcre-bytes': { ...pcre, universe: BYTES, fold: foldAsciiCase },
  dotnet: {
    family: 'dotnet',
    universe: ALL_CHARACTERS,
    lineEnds: LINE_FEED,
    classes: {
      d: () => categories('Nd'),
      w: () => categories('L', 'Mn', 'Nd', 'Pc'),
      s: () => uniteAllRanges([listed('\t-\r\x85'), categories('Z')]),
    },
    fold: foldCase,
  },
};

import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { cover } from '../../algebra/bdd/text';
import { BitAlgebra, bddOfGuard } from '../../algebra/bit-vectors';
import { classText } from '../../algebra/character-text';
import { FieldAlgebra } from '../../algebra/fields/field-algebra';
import { LetterAlgebra } from '../../algebra/letters';
import { rangesMembers, rangesSize } from '../../algebra/ranges';
import { limitError, unsupportedError } from '../../core/errors';
import { range } from '../../core/int-list';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { defaultName, hasEpsilon, type Nfa } from '../../word/nfa';
import { mergedEdgesFrom } from '../../word/sketch';
import { uniqueNames } from '../unique-names';
import { quoteName } from './lines';

/** How one type of file spells an automaton's letters. */
interface Spelling {
  type: string;
  keys: string[];
  /** One text for each line that the guard needs. */
  symbols: (guard: Guard) => string[];
}

/** Alphabets of characters up to these sizes are listed letter by letter. */
const MAX_LISTED_IN_MATA = 128;
const MAX_LISTED = 65_536;
const MAX_LINES = 8_000_000;
const MAX_CUBES = 20_000;
/** With more states than this, long names such as those of subsets give way to numbers. */
const MAX_STATES_WITH_LONG_NAMES = 10_000;
const LONG_NAME = 24;

export function writeMata(nfa: Nfa, run: Run): string {
  const { type, keys, symbols } = mataSpelling(nfa);
  const names = stateNames(nfa);
  const isOnEdge = new Uint8Array(nfa.stateCount);
  for (const target of nfa.target) isOnEdge[target] = 1;
  // Mata takes a name for a state if it starts with q, unless the states are listed.
  const isEvident = names.every(
    (name, state) =>
      name.startsWith('q') && (isOnEdge[state] || nfa.edgeStart[state] < nfa.edgeStart[state + 1]),
  );
  const silent = unusedName(nfa);
  const header = [`@${type}`, ...keys];
  if (!isEvident) header.push(keyLine('States-enum', names));
  if (hasEpsilon(nfa)) header.push(`%Epsilon ${silent}`);
  return fileText(nfa, header, names, (guard) => (guard === undefined ? [silent] : symbols(guard)), run);
}

export function writeVtf(nfa: Nfa, run: Run): string {
  const { type, keys, symbols } = vtfSpelling(nfa);
  const names = stateNames(nfa);
  const header = [`@${type}`, keyLine('States', names), ...keys];
  return fileText(nfa, header, names, (guard) => (guard === undefined ? ['()'] : symbols(guard)), run);
}

function fileText(
  nfa: Nfa,
  header: string[],
  names: string[],
  spell: (guard?: Guard) => string[],
  run: Run,
): string {
  const lines = [
    ...header,
    keyLine(
      'Initial',
      Array.from(nfa.initial, (state) => names[state]),
    ),
    keyLine(
      'Final',
      names.filter((_, state) => nfa.accepting[state]),
    ),
  ];
  const spelled = new Map<Guard | undefined, string[]>();
  for (let state = 0; state < nfa.stateCount; state++) {
    for (const { to, word } of mergedEdgesFrom(nfa, state)) {
      const symbols = spelled.get(word[0]) ?? spell(word[0]);
      spelled.set(word[0], symbols);
      for (const symbol of symbols) lines.push(`${names[state]} ${symbol} ${names[to]}`);
      run.grow('lines in the file', lines.length, MAX_LINES);
    }
  }
  return `${lines.join('\n')}\n`;
}

function keyLine(key: string, values: readonly string[]): string {
  return [`%${key}`, ...values].join(' ');
}

function stateNames(nfa: Nfa): string[] {
  const states = range(nfa.stateCount);
  if (
    nfa.stateCount > MAX_STATES_WITH_LONG_NAMES &&
    states.some((state) => nfa.name(state).length > LONG_NAME)
  ) {
    return states.map(defaultName);
  }
  return uniqueNames(states.map((state) => nfa.name(state).replace(/[\r\n]/g, ' '))).map(quoteName);
}

/** A name for ε that no symbol or variable has. */
function unusedName({ alphabet: { algebra, letters } }: Nfa): string {
  const taken =
    algebra instanceof LetterAlgebra
      ? algebra.parts(letters).names
      : algebra instanceof BitAlgebra
        ? algebra.variables
        : [];
  return uniqueNames([...taken, 'eps']).at(-1) ?? '';
}

function mataSpelling({ alphabet: { algebra, letters } }: Nfa): Spelling {
  if (algebra instanceof BitAlgebra) {
    const spelling = { name: quoteName, true: '\\true', false: '\\false' };
    const isMarked = algebra.variables.every((name) => name.startsWith('a'));
    return {
      type: 'NFA-bits',
      keys: isMarked ? [] : [keyLine('Alphabet-enum', algebra.variables.map(quoteName))],
      symbols: (guard) => [algebra.writeGuard(guard, spelling)],
    };
  }
  if (algebra instanceof FieldAlgebra) {
    const keys = [keyLine('Fields', algebra.names.map(quoteName))];
    return { type: 'NFA-integers', keys, symbols: (guard) => [algebra.writeGuard(guard)] };
  }
  if (!(algebra instanceof LetterAlgebra)) {
    throw unsupportedError(`An automaton over ${algebra.title} cannot be written as .mata.`);
  }
  // Explicit symbols have blanks between them in a word, so a text that holds blanks would not replay.
  const isExplicit = algebra.spaced
    ? canList(algebra, letters, MAX_LISTED, /[\p{Cc}\p{Cs}]/u)
    : canList(algebra, letters, MAX_LISTED_IN_MATA, /[\s"\p{C}]/u);
  const symbols = (guard: Guard): string[] => (isExplicit ? listed(algebra, guard) : asClass(algebra, guard));
  return {
    type: isExplicit ? 'NFA-explicit' : 'NFA-characters',
    keys: [keyLine('Alphabet-enum', symbols(letters))],
    symbols,
  };
}

function vtfSpelling({ alphabet: { algebra, letters } }: Nfa): Spelling {
  if (algebra instanceof BitAlgebra) {
    const { variables } = algebra;
    const keys = [`%Symbol-Vars ${variables.length}`, keyLine('Symbol-Names', variables.map(quoteName))];
    return { type: 'NFA-BDD', keys, symbols: (guard) => bitStrings(algebra, guard) };
  }
  if (!(algebra instanceof LetterAlgebra && canList(algebra, letters, MAX_LISTED, /[\r\n\p{Cs}]/u))) {
    throw unsupportedError(
      'A .vtf file lists every letter, which this alphabet does not allow. Write .mata or .fa.',
    );
  }
  // Bare, a name such as `a:1` would lose its ending as if that were a rank.
  const declared = listed(algebra, letters).map((name) => (/^[^"].*:\d+$/.test(name) ? `"${name}"` : name));
  return { type: 'NFA', keys: [keyLine('Alphabet', declared)], symbols: (guard) => listed(algebra, guard) };
}

function canList(algebra: LetterAlgebra, letters: Guard, most: number, unfit: RegExp): boolean {
  const { characters } = algebra.parts(letters);
  return (
    rangesSize(characters) <= most &&
    !rangesMembers(characters).some((letter) => unfit.test(algebra.nameOf(letter)))
  );
}

function listed(algebra: LetterAlgebra, guard: Guard): string[] {
  const { characters, names } = algebra.parts(guard);
  return [...rangesMembers(characters).map((letter) => algebra.nameOf(letter)), ...names].map(quoteName);
}

/** The characters as one token, and then the named symbols. */
function asClass(algebra: LetterAlgebra, guard: Guard): string[] {
  const { characters, names } = algebra.parts(guard);
  const named = names.map((name) =>
    name.startsWith('[') ? `"${name.replace(/["\\]/g, '\\$&')}"` : quoteName(name),
  );
  if (algebra.of(characters) === NO_LETTER) return named;
  return [
    classText(characters).replace(/[ "#]/g, (unsafe) => `\\x${unsafe.charCodeAt(0).toString(16)}`),
    ...named,
  ];
}

function bitStrings(algebra: BitAlgebra, guard: Guard): string[] {
  const cubes = cover(algebra.bdds, bddOfGuard(guard), MAX_CUBES);
  if (cubes.length >= MAX_CUBES) {
    throw limitError(
      `A guard needs more than the limit of ${formatCount(MAX_CUBES)} bit strings. Write .mata instead.`,
    );
  }
  return cubes.map((cube) => {
    const bits = algebra.variables.map(() => 'x');
    for (const [variable, bit] of cube) bits[variable] = bit ? '1' : '0';
    return quoteName(bits.join(''));
  });
}

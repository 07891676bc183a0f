// The names of tests and actions, and words that alternate them: `<a !b> p <> q <b>`.
import { inOption } from '../core/errors';
import { Scanner } from '../core/scanner';

const TEST = /[a-j](?:_\d+)?|\[[^\]]*\]/y;
const ACTION = /[k-z](?:_\d+)?|\{[^}]*\}/y;

/** The tests that an atom mentions, and the action after it. A test that is left out is false. */
export interface GuardedLetter {
  atom: ReadonlyMap<string, boolean>;
  action?: string;
}

function readName(scanner: Scanner, pattern: RegExp, opening: string): string | undefined {
  const name = scanner.match(pattern);
  if (name === undefined && scanner.sees(opening)) scanner.fail(`This \`${opening}\` is never closed.`);
  return name?.replaceAll('\n', ' ');
}

export function readTest(scanner: Scanner): string | undefined {
  return readName(scanner, TEST, '[');
}

export function readAction(scanner: Scanner): string | undefined {
  return readName(scanner, ACTION, '{');
}

function readAtom(scanner: Scanner): Map<string, boolean> {
  const atom = new Map<string, boolean>();
  scanner.expect('<', 'to start an atom, as in `<a !b> p <>`');
  while (!scanner.eat('>')) {
    const start = scanner.offset;
    const holds = !scanner.eat('!');
    const test = readTest(scanner) ?? scanner.expected('a test or `>`');
    if (atom.get(test) === !holds) scanner.fail(`\`${test}\` cannot be both true and false.`, start);
    atom.set(test, holds);
  }
  return atom;
}

/** With `isStrict`, the text must be a guarded string: every atom but the last has an action after it. */
export function readGuardedLetters(text: string, isStrict: boolean): GuardedLetter[] {
  const scanner = new Scanner(text, /\s*/y);
  const letters: GuardedLetter[] = [];
  inOption('word', () => {
    while (!scanner.atEnd || (isStrict && letters.at(-1)?.action !== undefined)) {
      const letter = { atom: readAtom(scanner), action: readAction(scanner) };
      if (isStrict && letter.action === undefined && !scanner.atEnd) scanner.expected('an action');
      letters.push(letter);
    }
  });
  return letters;
}

export function guardedText(letters: readonly GuardedLetter[]): string {
  const parts = letters.flatMap(({ atom, action }) => {
    const literals = Array.from(atom, ([test, holds]) => (holds ? test : `!${test}`));
    return [`<${literals.join(' ')}>`, ...(action === undefined ? [] : [action])];
  });
  return parts.join(' ');
}

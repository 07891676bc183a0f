import { inAnyScript, readQuoted } from '../../core/names';
import { Scanner } from '../../core/scanner';
import { type Alphabet, type Letter, NOTHING } from '../../omega/alphabet';
import type { Lasso } from '../../omega/lasso';
import type { Valuations } from '../../omega/valuations';

const CYCLE = /cycle\s*\{/y;

const TRACE_NAME = inAnyScript(/[A-Za-z]\w*:(?=\s)/y);

/**
 * "a b cycle{c d}", or over propositions "a&!b cycle{b; 1}". An unknown symbol is a letter that no edge reads.
 * Over propositions there may be several, each after a name, as in the witness "A: cycle{a}; B: a cycle{1}".
 */
export function readLassos(text: string, alphabet: Alphabet): Lasso[] {
  const scanner = new Scanner(text, /[\s;]+/y);
  const indexOf = new Map(alphabet.names.map((name, index) => [name, index]));
  const readLetter = (): Letter =>
    alphabet.kind === 'symbols'
      ? (indexOf.get(readName(scanner, /[^\s;{}"]+/y)) ?? NOTHING)
      : readValuation(scanner, alphabet, indexOf);

  const lassos: Lasso[] = [];
  const isNamed = alphabet.kind === 'propositions' && scanner.match(TRACE_NAME) !== undefined;
  do lassos.push(readLasso(scanner, readLetter));
  while (isNamed && scanner.match(TRACE_NAME));
  if (!scanner.atEnd) scanner.expected('the end of the word after its cycle');
  return lassos;
}

function readLasso(scanner: Scanner, readLetter: () => Letter): Lasso {
  const letters: Letter[] = [];
  while (!scanner.match(CYCLE)) {
    if (scanner.atEnd) scanner.fail('An infinite word ends in a cycle, as in `a b cycle{c d}`.');
    letters.push(readLetter());
  }
  const loopStart = letters.length;
  if (scanner.sees('}')) scanner.fail('The cycle of a word needs at least one letter.');
  while (!scanner.eat('}'))
    letters.push(scanner.atEnd ? scanner.expected('`}` after the cycle') : readLetter());
  return { letters, loopStart };
}

function readName(scanner: Scanner, plain: RegExp): string {
  return readQuoted(scanner) ?? scanner.match(plain) ?? scanner.expected('a letter');
}

function readValuation(scanner: Scanner, alphabet: Valuations, indexOf: ReadonlyMap<string, number>): Letter {
  const values = new Map<string, boolean>();
  do {
    const start = scanner.offset;
    if (scanner.match(/1(?![^\s;{}&])/y)) continue;
    const holds = !scanner.eat('!');
    const name = readName(scanner, /[^\s;{}"&!|(),]+/y);
    if (values.get(name) === !holds)
      scanner.fail(`This letter makes \`${name}\` both true and false.`, start, scanner.tokenEnd);
    values.set(name, holds);
  } while (scanner.eat('&'));
  return alphabet.letterWith(
    [...values].flatMap(([name, holds]) => (holds ? (indexOf.get(name) ?? []) : [])),
  );
}

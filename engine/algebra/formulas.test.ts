import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Run } from '../core/run';
import { NO_LETTER } from './algebra';
import { BitAlgebra } from './bit-vectors';
import { FieldAlgebra } from './fields/field-algebra';
import { type FormulaAlgebra, parseGuard } from './formulas';

/** A formula, with its meaning on the text of one letter. */
interface Formula {
  text: string;
  holds: (letter: string) => boolean;
}

function formulas(atom: fc.Arbitrary<Formula>): fc.Arbitrary<Formula> {
  return fc.letrec<{ formula: Formula }>((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      atom,
      tie('formula').map(({ text, holds }) => ({
        text: `!(${text})`,
        holds: (letter: string) => !holds(letter),
      })),
      fc.tuple(tie('formula'), fc.boolean(), tie('formula')).map(([left, isOr, right]) => ({
        text: `(${left.text}) ${isOr ? '|' : '&'} (${right.text})`,
        holds: (letter: string) =>
          isOr ? left.holds(letter) || right.holds(letter) : left.holds(letter) && right.holds(letter),
      })),
    ),
  })).formula;
}

const COMPARE: Record<string, (left: number, right: number) => boolean> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

const integerAtom = fc
  .tuple(
    fc.constantFrom(0, 0, 2, 3, 4),
    fc.constantFrom(...Object.keys(COMPARE)),
    fc.integer({ min: -4, max: 4 }),
  )
  .map(([modulus, sign, constant]) => ({
    text: `x ${modulus ? `% ${modulus} ` : ''}${sign} ${constant}`,
    holds(letter: string) {
      const value = Number(letter.split(',').at(-1));
      return COMPARE[sign](modulus ? ((value % modulus) + modulus) % modulus : value, constant);
    },
  }));
const stringAtom = fc
  .constantFrom('if', 'do')
  .map((word) => ({ text: `s == "${word}"`, holds: (letter: string) => letter.startsWith(`"${word}"`) }));
const bitAtom = fc
  .constantFrom('a', 'b', 'c')
  .map((name) => ({ text: name, holds: (letter: string) => letter.includes(name) }));

// One period past the constants on each side shows every behaviour.
const integers = range(35).map((index) => `${index - 17}`);

describe.each([
  {
    name: 'bits',
    create: (): FormulaAlgebra => new BitAlgebra(),
    atom: bitAtom,
    letters: ['', 'a', 'b', 'c', 'a,b', 'a,c', 'b,c', 'a,b,c'].map((names) => `{${names}}`),
  },
  { name: 'integers', create: () => new FieldAlgebra(), atom: integerAtom, letters: integers },
  {
    name: 'strings × integers',
    create: () => new FieldAlgebra(['s', 'x']),
    atom: fc.oneof(stringAtom, integerAtom),
    letters: ['if', 'do', 'od'].flatMap((word) => integers.map((value) => `"${word}",${value}`)),
  },
])('$name', ({ create, atom, letters }) => {
  const members = (algebra: FormulaAlgebra, guard: number) =>
    letters.filter((letter) => algebra.and(guard, algebra.readWord(letter)[0]) !== NO_LETTER);

  test('a guard holds the letters that satisfy its formula, is canonical, and reads back', () => {
    fc.assert(
      fc.property(fc.array(formulas(atom), { minLength: 2, maxLength: 5 }), (given) => {
        const algebra = create();
        const guards = given.map(({ text }) => parseGuard(text, algebra));
        const meanings = given.map(({ holds }) => letters.filter(holds).join(' '));
        for (const [index, guard] of guards.entries()) {
          expect(members(algebra, guard).join(' ')).toBe(meanings[index]);
          expect(guards.indexOf(guard)).toBe(meanings.indexOf(meanings[index]));
          expect(parseGuard(algebra.writeGuard(guard), algebra)).toBe(guard);
          if (guard !== NO_LETTER) expect(given[index].holds(algebra.writeWord([guard]))).toBe(true);
        }
      }),
      { numRuns: 150 },
    );
  });

  test('minterms are the classes of letters that no guard tells apart', () => {
    fc.assert(
      fc.property(fc.array(formulas(atom), { maxLength: 4 }), (given) => {
        const algebra = create();
        const guards = given.map(({ text }) => parseGuard(text, algebra));
        const { cells, cellsOf } = algebra.minterms(guards, new Run());
        const signatures = new Set(
          letters.map((letter) => given.map(({ holds }) => Number(holds(letter))).join('')),
        );
        expect(cells.length).toBe([...signatures].filter((signature) => signature.includes('1')).length);
        const unions = cellsOf.map((list) =>
          list.reduce((all, cell) => algebra.or(all, cells[cell]), NO_LETTER),
        );
        expect(unions).toEqual(guards);
      }),
      { numRuns: 50 },
    );
  });

  test('a junction keeps the meaning of both sides', () => {
    fc.assert(
      fc.property(formulas(atom), formulas(atom), (first, second) => {
        const [left, right] = [create(), create()];
        const guards = [parseGuard(first.text, left), parseGuard(second.text, right)];
        const { algebra, fromLeft, fromRight } = left.join(right);
        const both = algebra.and(fromLeft(guards[0]), fromRight(guards[1]));
        expect(members(algebra as FormulaAlgebra, both)).toEqual(
          letters.filter(first.holds).filter(second.holds),
        );
      }),
      { numRuns: 50 },
    );
  });
});

test('integers are unbounded', () => {
  const algebra = new FieldAlgebra();
  expect(algebra.writeWord([parseGuard('x > 9007199254740992 & x % 2 == 1', algebra)])).toBe(
    '9007199254740993',
  );
});

test.each([
  ['x % 0 == 1', 3, 'positive'],
  ['y > 1', 1, 'no field'],
  ['x > 1 & x == "a"', 11, 'both'],
  ['(x > 1', 7, 'Expected `)`'],
  ['x % 1009 == 0 & x % 1013 == 0', 19, 'limit'],
])('%s is refused at column %i', (text, column, cause) => {
  expect(() => parseGuard(text, new FieldAlgebra())).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(cause),
      place: expect.objectContaining({ column }),
    }),
  );
});

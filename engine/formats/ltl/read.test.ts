import { expect, test } from 'vitest';
import { atomsOf, formulaText } from '../../logic/ltl/syntax';
import { readLtl, readLtlf } from './read';

test.each([
  ['GFa', 'G F a'],
  ['aUb & F1', 'aUb & F1'],
  ['a U b V c', 'a U (b R c)'],
  ['a -> b <-> c', 'a -> (b <-> c)'],
  ['a <-> b -> c', 'a <-> (b -> c)'],
  ['a || b ^ c && !d W e | 0', 'a | (b xor (c & (!d W e))) | false'],
  ['[]<>"x y" # a comment', 'G F "x y"'],
  ['"Go" M FALSE', '"Go" M false'],
])('LTL reads %s as %s, and reads that back', (text, bracketed) => {
  expect(formulaText(readLtl(text))).toBe(bracketed);
  expect(formulaText(readLtl(bracketed))).toBe(bracketed);
});

test.each([
  ['a -> b <-> c', '(a -> b) <-> c'],
  ['!Xu', '!X u'],
  ['X a & X[!] b', 'WX a & X b'],
  ['N last | WX(True)', 'WX last | WX true'],
])('LTLf reads %s as %s', (text, bracketed) => {
  expect(formulaText(readLtlf(text))).toBe(bracketed);
});

test('an option overrides the meaning of a bare X', () => {
  expect(readLtlf('X a', 'weak').op).toBe('weak-next');
  expect(readLtlf('X X[!] a', 'strong').op).toBe('next');
});

test('errors have a place, long chains are read, and deep nesting is refused', () => {
  const failing = (fields: object) => expect.objectContaining(fields);
  expect(() => readLtl('a &\n U b')).toThrow(failing({ place: { line: 2, column: 2, length: 1 } }));
  expect(atomsOf(readLtl(Array(50_000).fill('a').join(' & ')))).toEqual(['a']);
  expect(() => readLtl('(a|b^c&'.repeat(5000))).toThrow(failing({ kind: 'limit' }));
});

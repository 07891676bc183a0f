import { expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { sourceOf } from '../../core/source';
import { readMona } from './read';

const FILES = {
  'lib/order.mona': 'include "limit.mona"; pred low(var1 x) = x < limit;',
  'lib/limit.mona': 'const limit = 2 * 3;',
  'loop.mona': 'include "./loop.mona";',
  'broken.mona': '\nvar1 x; x sub x;',
};

const read = (text) =>
  readMona(text, new Run(), (name) => (name in FILES ? sourceOf(name, FILES[name]) : undefined));

function refusal(text) {
  try {
    read(text);
  } catch (error) {
    return failureOf(error);
  }
  return undefined;
}

test.each([
  ['var1 x; x < y;', 'y', /not declared/],
  ['var1 x; var2 Y; Y in Y | x = 0;', 'Y', /needs a position here, but this is a set/],
  ['var1 x; x = 3-5;', '3-5', /cannot be negative/],
  ['var1 x; 1+x = 2;', 'x', /constant number/],
  ['var1 x; 0 < x < 2;', '0 < x', /do not chain/],
  ['var0 a; a = a;', 'a', /<=>/],
  ['var1 x, x;', 'x', /declared twice/],
  ['pred f(var1 x) = true; f(1, 2);', 'f(1, 2)', /takes 1 argument/],
  ['const c = 1/0;', '0', /divides by zero/],
  ['true /* open', '/*', /never closed/],
  ['m2l-str; alphabet int; [x*x > 1](0);', 'x*x', /linear/],
  ['include "absent.mona";', 'include "absent.mona"', /no file/],
])('%s is refused, with `%s` underlined', (text, underlined, message) => {
  const failure = refusal(text);
  expect(failure).toMatchObject({ kind: 'input', line: 1, message: expect.stringMatching(message) });
  expect(text.slice(failure.column - 1, failure.column - 1 + failure.length)).toBe(underlined);
});

test('trees and imports are unsupported', () => {
  expect(['ws2s; true;', 'import("a.dfa");'].map((text) => refusal(text).kind)).toEqual([
    'unsupported',
    'unsupported',
  ]);
});

test('a file is included from beside the file that names it', () => {
  const [formula] = read('include "lib/order.mona"; low(limit);').formulas;
  expect(formula).toMatchObject({ op: 'call', args: [{ value: 6 }] });
  expect(refusal('include "loop.mona";').message).toMatch(/includes itself/);
  expect(refusal('include "broken.mona";')).toMatchObject({ file: 'broken.mona', line: 2, column: 9 });
});

import { expect, test } from 'vitest';
import { ask } from '../../operations/testing/ask';

test.each([
  ['bits', 'letters: bits a "eps" "x #1"', ['a & !"eps"', '"x #1" | !a'], '{a} {"x #1",a}'],
  ['integers', 'letters: integers', ['x % 3 == 1 & x < 0', 'x != 2'], '-2 7'],
  ['tuples', 'letters: integers s n', ['s == "a#b" & n > 9', 's != "if" | n % 2 == 0'], '"a#b",10 if,4'],
])('an automaton over %s is written and read back', async (_, header, [first, second], word) => {
  const text = `${header}\nstart: p\naccept: r\np -> q: ${first}\nq -> r: ${second}, ε\n`;
  const { written = '' } = await ask('minimize', [['in.fa', text]], { out: 'out.fa' });
  expect(
    (
      await ask('equivalent', [
        ['in.fa', text],
        ['out.fa', written],
      ])
    ).verdict,
  ).toBe(true);
  expect((await ask('accepts', [['out.fa', written]], { options: { word } })).verdict).toBe(true);
});

test.each([
  ['letters: bits a\np -> q: a & b', { line: 2, column: 13 }],
  ['letters: integers x\np -> q: x >', { line: 2, column: 12 }],
  ['letters: bits a a', { line: 1, column: 10 }],
])('%j is refused at its place', async (text, place) => {
  expect((await ask('minimize', [['in.fa', text]])).error).toMatchObject({ kind: 'input', ...place });
});

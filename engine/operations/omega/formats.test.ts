import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { readBa } from '../../formats/ba/read';
import { writeBa } from '../../formats/ba/write';
import { readHoa } from '../../formats/hoa/read';
import { writeHoa } from '../../formats/hoa/write';
import { overOneAlphabet } from '../../omega/align';
import { fingerprint, randomBuchi, randomOverEither } from '../../omega/testing/random-buchi';
import { ask } from '../testing/ask';
import { baFormat, gffFormat, hoaFormat, ltlFormat } from './formats';

const hoa = (header, body) => ['a.hoa', `HOA: v1 Start: 0 ${header}\n--BODY--\n${body}\n--END--`];
const BUCHI = 'AP: 2 "a" "b" Acceptance: 1 Inf(0)';
const verdictOn = async (file, word) => (await ask('accepts', [file], { options: { word } })).verdict;

test.each([
  ['.hoa', writeHoa, readHoa, randomOverEither()],
  ['.ba', writeBa, readBa, randomBuchi()],
])('%s keeps the language and the alphabet', (_, write, read, automata) => {
  fc.assert(
    fc.property(automata, (buchi) => {
      const run = new Run();
      const back = read(write(buchi, run), run);
      expect(back.alphabet.names.toSorted()).toEqual(buchi.alphabet.names);
      const [before, after] = overOneAlphabet(buchi, back, run);
      expect(fingerprint(after)).toEqual(fingerprint(before));
    }),
    { numRuns: 60 },
  );
});

test.each([baFormat, hoaFormat, gffFormat, ltlFormat])(
  '$id is recognised without its extension',
  async ({ syntax }) => {
    expect(await ask('empty', [['file', syntax.example]])).toMatchObject({ verdict: false });
  },
);

test('a label with exponentially many cubes is written through aliases', async () => {
  const parity = [
    'f.ltl',
    `G(${range(30)
      .map((index) => `p${index}`)
      .join(' xor ')})`,
  ];
  const { written } = await ask('convert', [parity], { out: 'c.hoa' });
  expect(written.length).toBeLessThan(5000);
  expect(await ask('equivalent', [['c.hoa', written], parity])).toMatchObject({ verdict: true });
});

test.each([
  ['implicit labels', hoa(BUCHI, 'State: 0 0 0 {0} 0 0'), 'GF(a & !b)'],
  ['state labels', hoa(`Start: 7 ${BUCHI}`, 'State: [!1] 0 0 7 State: [1] 7 {0} 0 7'), 'GF b'],
  [
    'early aliases, comments',
    hoa(`Alias: @x 0 /* /* ] */ */ Alias: @y @x|1 name: "/*" ${BUCHI}`, 'State: 0 [@y] 0 {0}'),
    'G(a|b)',
  ],
  ['unnamed marks', hoa('AP: 1 "a" Acceptance: 3 (Inf(2) & t)', 'State: 0 [0] 0 {2} [!0] 0 {0 1}'), 'GF a'],
  ['the condition f', hoa('Acceptance: 0 f', 'State: 0 [t] 0'), 'false'],
])('HOA: %s', async (_, file, formula) => {
  expect(await ask('equivalent', [file, ['f.ltl', formula]])).toMatchObject({ verdict: true });
});

test.each([
  [hoa(BUCHI, 'State: 0\n[2] 0'), 'input', 4, /no proposition 2/],
  [hoa(BUCHI, 'State: 0\n[@x] 0'), 'input', 4, /not defined/],
  [hoa(BUCHI, 'State: 0\n[0] 0 {1}'), 'input', 4, /no acceptance set 1/],
  [hoa(BUCHI, 'State: 0 0 0'), 'input', 3, /needs 4 edges/],
  [hoa(BUCHI, 'State: 0 [0] 0\n--ABORT--'), 'input', 4, /gave up/],
  [hoa(BUCHI, 'State: 0 [0] 0&0'), 'unsupported', 3, /Alternating/],
  [hoa('Acceptance: 2 Inf(0) | Inf(1)', ''), 'unsupported', 1, /generalised Büchi/],
  [hoa('AP: 99999999999 "a" Acceptance: 0 t', ''), 'input', 1, /name 2 of/],
  [['a.ba', 'p\na,p->q\nq->p'], 'input', 3, /symbol and a comma/],
  [['a.ba', 'p\na,p->'], 'input', 2, /no target/],
  [['a.gff', gffFormat.syntax.example.replace('"buchi"', '"rabin"')], 'unsupported', 9, /rabin/],
  [['a.gff', gffFormat.syntax.example.replace('<to>0', '<to>4')], 'input', 7, /no state `4`/],
])('a fault is named and placed: %#', async (file, kind, line, message) => {
  expect((await ask('empty', [file])).error).toMatchObject({
    kind,
    line,
    message: expect.stringMatching(message),
  });
});

test('names in a .ba file are opaque, and its missing parts have defaults', async () => {
  const file = ['a.ba', '% comment\r\n x y , [1 0|0] -> [1,1]\r\n\r\nz,[1,1]->[1 0|0]\r\n'];
  expect(await verdictOn(file, 'cycle{"x y"; z}')).toBe(true);
  expect(await verdictOn(file, 'cycle{z "x y"}')).toBe(false);
  expect(await verdictOn(file, 'cycle{unknown}')).toBe(false);
  expect((await ask('empty', [file])).witness).toBe('cycle{"x y" z}');
});

test('in a letter, unmentioned propositions are false and unknown ones are ignored', async () => {
  const file = ['f.ltl', 'a & X G !(a | "odd name")'];
  expect(await verdictOn(file, 'a&other cycle{1 !a}')).toBe(true);
  expect(await verdictOn(file, 'a cycle{"odd name"}')).toBe(false);
  for (const word of ['a', 'a cycle{}', 'cycle{a', 'cycle{a&!a}'])
    expect((await ask('accepts', [file], { options: { word } })).error.kind).toBe('input');
});

test('automata are compared over the union of their symbols, but never with propositions', async () => {
  const [onlyA, any] = [
    ['a.ba', 'a,p->p'],
    ['b.ba', 'b,p->p\na,p->p'],
  ];
  expect(await ask('universal', [onlyA])).toMatchObject({ verdict: true });
  expect(await ask('equivalent', [onlyA, any])).toMatchObject({ verdict: false, acceptedBy: 2 });
  expect((await ask('included', [onlyA, ['f.ltl', 'G a']])).error.kind).toBe('unsupported');
});

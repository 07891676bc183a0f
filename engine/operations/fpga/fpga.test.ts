import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { sourceOf } from '../../core/source';
import { captureOf } from '../../fpga/testing/captures';
import { isInstalled, simulate } from '../../fpga/testing/hardware';
import { bytesOf } from '../../fpga/testing/random';
import { execute } from '../execute';
import { readValue } from '../read';
import { ask, type File } from '../testing/ask';

const rules: File = ['a.patterns', '^abcdefgh$\r\n^axyz\r\n'];
const texts = ['abcdefgh', 'abcd', 'abx', 'ax', '', ...'mnopqrstuvw'];
const traffic: File = ['a.pcap', captureOf(texts.map(bytesOf))];

test('a compiled NFA reads back from .mata, and a capture is known by its content', async () => {
  const { written = '' } = await ask('convert', [rules], { out: 'a.mata' });
  expect(written).toMatch(/^@NFA-explicit\n[^]* 256 /);
  expect(
    await ask('scan', [
      ['a.mata', written],
      ['dump', traffic[1]],
    ]),
  ).toMatchObject({ count: 1, packets: 16, payloads: 15 });
});

test('accuracy counts what a written reduction accepts', async () => {
  const reduction = await ask('approximate', [rules, traffic], {
    algorithm: 'prune',
    options: { ratio: 0.25 },
    out: 'r.mata',
  });
  const reduced: File = ['r.mata', reduction.written ?? ''];
  expect(reduction.falsePositives).toBe(3);
  expect(await ask('accuracy', [rules, reduced, traffic])).toMatchObject({
    truePositives: 1,
    falsePositives: 3,
    falseNegatives: 0,
    precision: 1 / 4,
    probability: 4 / 15,
  });
  expect(await ask('accuracy', [reduced, rules, traffic])).toMatchObject({
    falseNegatives: 3,
    warnings: [expect.stringContaining('right order')],
  });
});

test.each([0, -1, 1.5])('the ratio %d is refused', async (ratio) => {
  expect((await ask('approximate', [rules, traffic], { options: { ratio } })).error?.kind).toBe('input');
});

test('an automaton over other symbols is refused', async () => {
  const { error } = await ask('scan', [['a.mata', '@NFA-explicit\n%Initial q0\nq0 257 q1\n'], traffic]);
  expect(error?.message).toContain('`257`');
});

const options = { input: 100, throughput: 10, maxOutput: 10 };

test.each([
  'name,luts,acceptance\nsmall,10,0.2\nlarge,1000,0.1\n',
  'name,luts,acceptance\nsmall,10,0.2\nlarge,1000,0.1\nTotal,1,0.01\n',
  '\ufeffMy NFAs\r\nLUTs;Acceptance;Name;Note\r\n10;0,2;small;\r\n;;;\r\n1000;10 %;"large";"a;b"\r\n',
])('costs are read from %j', async (text) => {
  expect(await ask('stages', [['a.csv', text]], { options })).toMatchObject({
    verdict: true,
    luts: 2100,
    output: 10,
    chain: [
      { name: 'small', copies: 10 },
      { name: 'large', copies: 2 },
    ],
  });
});

test.each([
  ['a,10,1.5', 6],
  ['a,1.000,0.5', 3],
  ['a,10,0,5', 1],
  ['"a,10,0.5', 1],
])('the row %j is refused', async (row, column) => {
  const { error } = await ask('stages', [['a.csv', `name,luts,acceptance\n${row}\n`]], { options });
  expect(error).toMatchObject({ kind: 'input', line: 2, column });
});

test('a name never becomes a formula in a written table', async () => {
  const { written } = await ask('stages', [['a.csv', 'name,luts,acceptance\n=1+1,1,0.1\n']], {
    options,
    out: 'b.csv',
  });
  expect(written).toContain("1,'=1+1,1,0.1,10,");
});

test('the archive of a design has each stage with its copies and a test bench that passes', async () => {
  const run = new Run();
  const inputs = [rules, traffic].map(([name, content]) => ({
    value: () => readValue(sourceOf(name, content), { run }),
  }));
  const { outcome } = await execute({ operation: 'stages', options }, inputs, run);
  const files = unzipSync(outcome.attachments?.[0].content() as Uint8Array);
  const rows = strFromU8(files['stages.csv'])
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  expect(rows.length).toBeGreaterThan(1);
  expect(outcome.details?.chain).toMatchObject(
    rows.map(([, name, copies]) => ({ name, copies: Number(copies) })),
  );
  expect(Object.keys(files)).toEqual([
    'stages.csv',
    ...rows.flatMap(([entity]) => [`${entity}.vhd`, `${entity}_tb.vhd`]),
  ]);
  if (isInstalled('ghdl'))
    expect(simulate(files).output.match(/All 15 answers are right/g)).toHaveLength(rows.length);
});

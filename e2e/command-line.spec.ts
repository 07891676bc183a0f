import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { EVEN_A } from './support/samples';

const COMMAND = resolve('dist/cli/nerode.js');

function nerode(files: Record<string, string>, line: string) {
  const cwd = test.info().outputPath();
  mkdirSync(cwd, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${cwd}/${name}`, text);
  return spawnSync(process.execPath, [COMMAND, ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
}

test('an answer exits with 0, even a false one, and --out writes the result', () => {
  const { status, stdout } = nerode({ 'a.fa': EVEN_A, 'b.re': '(b|aa)*' }, 'run equivalent a.fa b.re --json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { verdict: false, witness: 'aba', acceptedBy: 1 }]);
  expect(nerode({}, 'run minimize b.re --out c.jff').status).toBe(0);
  expect(readFileSync(test.info().outputPath('c.jff'), 'utf8')).toContain('<type>fa</type>');
});

for (const [line, status, error] of [
  ['run minimize broken.fa', 2, { kind: 'input', line: 2, column: 6 }],
  ['run minimize missing.fa', 2, { kind: 'input' }],
  ['run minimise big.re', 2, { kind: 'input' }],
  ['run minimize big.re --algorithm magic', 2, { kind: 'input' }],
  ['run minimize big.re --option colour=red', 2, { kind: 'input' }],
  ['run minimize big.re --options [1]', 2, { kind: 'input' }],
  ['run minimize', 2, { kind: 'input' }],
  ['run minimize big.re --max-states 1000', 3, { kind: 'limit' }],
  ['run minimize big.re --timeout 0.01', 3, { kind: 'timeout' }],
] as const) {
  test(`${line} is refused`, () => {
    const result = nerode({ 'broken.fa': 'start: p\np -> ', 'big.re': '[ab]*a[ab]{40}' }, `${line} --json`);
    expect([result.status, JSON.parse(result.stdout)]).toMatchObject([status, { error }]);
  });
}

test('list names operations, algorithms and options', () => {
  expect(nerode({}, 'list').stdout).toMatch(/^minimize WORD\n.*\n(.*\n)* {4}hopcroft /m);
  const operations = JSON.parse(nerode({}, 'list --json').stdout) as {
    id: string;
    algorithms: { options: { id: string }[] }[];
  }[];
  expect(operations.find(({ id }) => id === 'accepts')?.algorithms[0].options[0].id).toBe('word');
});

test('grade goes on past broken and missing files', () => {
  const files = { 'ref.fa': EVEN_A, 'good.re': '(b|ab*a)*', 'bad.re': '(', '@wrong.re': 'b*' };
  const { status, stdout } = nerode(files, 'grade ref.fa good.re bad.re gone.re @wrong.re --json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    [
      { file: 'good.re', verdict: true },
      { error: { kind: 'input' } },
      { error: { kind: 'input' } },
      { verdict: false, witness: 'aa', acceptedBy: 1 },
    ],
  ]);
  expect(nerode({}, 'grade ref.fa @wrong.re --csv').stdout).toContain("'@wrong.re,false,aa,1,");
  expect(nerode({}, 'grade bad.re good.re').status).toBe(2);
});

test('nerode serves its own files on loopback, and nothing else', async () => {
  const server = spawn(process.execPath, [COMMAND, '--port', '0']);
  try {
    const port = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, 'data')))?.[1];
    const statusOf = (path: string) =>
      new Promise((done) =>
        get({ host: '127.0.0.1', port, path }, (response) => done(response.resume().statusCode)),
      );
    expect(
      await Promise.all(
        ['/', '/gallery/index.json', '/../cli/nerode.js', '/%2e%2e/cli/nerode.js'].map(statusOf),
      ),
    ).toEqual([200, 200, 404, 404]);
  } finally {
    server.kill();
  }
});

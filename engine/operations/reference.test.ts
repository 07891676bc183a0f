import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { type AlgorithmInfo, infoOf, type OperationInfo } from './catalogue';
import type { Option } from './options';
import { families } from './registry';

const cell = (text: string) => text.replaceAll('|', '\\|');
const table = (rows: string[][]) =>
  rows
    .toSpliced(
      1,
      0,
      rows[0].map(() => '---'),
    )
    .map((row) => `| ${row.map(cell).join(' | ')} |`)
    .join('\n');

function optionRow(option: Option, algorithms: AlgorithmInfo[]) {
  const readers = algorithms.filter(({ options }) => options.includes(option)).map(({ id }) => `\`${id}\``);
  const values =
    option.type === 'choice' ? option.choices.map((choice) => `\`${choice}\``).join(', ') : option.type;
  const only = readers.length < algorithms.length ? ` For ${readers.join(', ')}.` : '';
  return [
    `\`${option.id}\``,
    values,
    option.default === undefined || option.default === '' ? '' : `\`${option.default}\``,
    option.help + only,
  ];
}

function optionTable(options: Option[], algorithms: AlgorithmInfo[] = []) {
  return options.length === 0
    ? []
    : [
        table([
          ['option', 'values', 'default', 'meaning'],
          ...options.map((option) => optionRow(option, algorithms)),
        ]),
      ];
}

function section({ id, inputs, summary, algorithms }: OperationInfo) {
  const rows = algorithms.map((algorithm) => [
    `\`${algorithm.id}\``,
    `${algorithm.title}. ${algorithm.description}`,
    algorithm.complexity,
    algorithm.citation,
  ]);
  return [
    `### \`${id}\`: ${inputs.map(({ title, many }) => (many ? `one or more of ${title}` : title)).join(', ')}`,
    summary,
    table([['algorithm', 'what it does', 'complexity', 'source'], ...rows]),
    ...optionTable([...new Set(algorithms.flatMap(({ options }) => options))], algorithms),
  ];
}

const PAGES: Record<string, string> = { classroom: 'classroom-formats' };

test('docs/operations.md is what the registry says', async () => {
  const parts = [
    '# Operation reference',
    'This page is generated from the registry by `npx vitest run reference -u`. A regex can stand wherever a word automaton does.',
  ];
  for (const family of families) {
    const page = `families/${[family.id, PAGES[family.id]].find((name) => existsSync(`docs/families/${name}.md`))}.md`;
    expect(existsSync(`docs/${page}`), `the manual of ${family.id}`).toBe(true);
    const reading = [...new Set(family.formats.flatMap((format) => format.options ?? []))];
    parts.push(
      `## ${family.id}`,
      `[Its manual](${page}) has the formats, further JSON keys, limits and our corrections to the papers.`,
      ...(reading.length > 0
        ? ['These options change how files are read, and work with every operation.', ...optionTable(reading)]
        : []),
      ...(await family.load()).operations.map(infoOf).flatMap(section),
    );
  }
  await expect(`${parts.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/operations.md');
});

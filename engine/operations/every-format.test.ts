// What must hold for every reader, tried on the gallery's files and the syntax cards.
import { Buffer } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { env } from 'node:process';
import { describe, expect, test } from 'vitest';
import { type Failure, failureOf } from '../core/errors';
import { Random } from '../core/random';
import { Run } from '../core/run';
import { sourceOf } from '../core/source';
import type { Format } from './family';
import type { Value } from './kind';
import { formatOf, readValue } from './read';
import { formats } from './registry';
import { writeValue } from './write';

const gallery = readdirSync('public/gallery', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.includes('.') && !path.endsWith('lessons.json'))
  .map((path) => ({ name: path, bytes: readFileSync(`public/gallery/${path}`) }));

const include = (name: string) =>
  gallery.filter((file) => file.name.endsWith(`/${name}`)).map((file) => sourceOf(name, file.bytes))[0];

async function read(name: string, content: string | Uint8Array): Promise<Value | Failure> {
  return readValue(sourceOf(name, content), { run: new Run({ maxStates: 50_000 }), include }).catch(
    failureOf,
  );
}

const isValue = (read: Value | Failure): read is Value => 'data' in read;
const summary = (read: Value | Failure) =>
  isValue(read) ? [read.kind.describe(read.data), read.kind.size?.(read.data)] : read.message;

const MUTATIONS = Number(env.NERODE_MUTATIONS ?? 150);
const SPLINTERS = [
  ...'()[]{}<>"\'\\,;:=&|!*-#%@.\n 0é🙂\0',
  '2000000000',
  '-1',
  '__proto__',
  'constructor',
  '9'.repeat(30),
];

function mutate(text: string, random: Random): string {
  const start = random.below(text.length + 1);
  const end = Math.min(text.length, start + random.pick([0, 1, 1, 2, 6, 30, Infinity]));
  const copyFrom = random.below(text.length);
  const inserted = random.pick([
    '',
    random.pick(SPLINTERS),
    random.pick(SPLINTERS),
    text.slice(copyFrom, copyFrom + random.below(20)),
  ]);
  return (text.slice(0, start) + inserted + text.slice(end)).toWellFormed();
}

const filesOf = (format: Format) =>
  gallery.filter((file) => formatOf(sourceOf(file.name, file.bytes)) === format).map((file) => file.bytes);

describe.each(formats.filter((format) => format.syntax && !format.writeOnly))('$id', (format) => {
  const name = `sample.${format.extensions[0]}`;
  const files = filesOf(format);
  const { syntax } = format;
  const texts = syntax ? [syntax.example, ...files.map(String)] : [];

  test('a mutation gives a value that reads back as written, or an error with its place', async () => {
    const random = new Random(1);
    for (let round = 0; round < MUTATIONS; round++) {
      const text = mutate(random.pick(texts), random);
      const value = await read(name, text).catch((error: Error) =>
        expect.fail(`${error.stack}\non ${JSON.stringify(text)}`),
      );
      if (!isValue(value)) {
        if (value.kind === 'input')
          expect([value.line, value.column], `${value.message}\n${text}`).toEqual([
            expect.any(Number),
            expect.any(Number),
          ]);
        continue;
      }
      const { extension, size } = { extension: value.kind.extension, size: value.kind.size?.(value.data) };
      if (!extension || !size) continue;
      const copy = await read(`copy.${extension}`, await writeValue(value, extension, new Run()));
      expect(isValue(copy) ? copy.kind.size?.(copy.data).states : copy, text).toBe(size.states);
    }
  });

  // In a regex, a pattern list and a plain text, blanks and the like are content.
  const isVerbatim = ['re', 'patterns', 'txt'].includes(format.extensions[0]);

  test('the way that a file was saved makes no difference', async () => {
    for (const text of texts.slice(0, 4)) {
      const variants = {
        'byte order mark': `\uFEFF${text}`,
        'UTF-16LE': Buffer.from(`\uFEFF${text}`, 'utf16le'),
        'UTF-16BE': Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
        CRLF: text.replaceAll('\n', '\r\n'),
        'no final line break': text.replace(/\n$/, ''),
        ...(!isVerbatim && { 'trailing blanks': text.replaceAll('\n', ' \t\n') }),
      };
      const expected = summary(await read(name, text));
      for (const [variant, content] of Object.entries(variants)) {
        if (format.extensions[0] !== 'txt')
          expect(summary(await read(name, content)), variant).toEqual(expected);
      }
    }
  });

  test('100,000 nested brackets give a value or a refusal', async () => {
    const text = syntax?.example ?? '';
    const places = [...text.matchAll(/[(<[{]|\b\w/g)].map((match) => match.index);
    const random = new Random(2);
    for (const opening of ['(', '(', '(', '(', '[', '{', '!', '<a>']) {
      const at = random.pick(places);
      expect(await read(name, text.slice(0, at) + opening.repeat(100_000) + text.slice(at))).toHaveProperty(
        'kind',
      );
    }
  });
});

test('damaged bytes of a binary format give a value or an error', async () => {
  const random = new Random(1);
  for (const format of formats.filter(({ syntax }) => !syntax)) {
    for (const file of filesOf(format)) {
      for (let round = 0; round < MUTATIONS; round++) {
        const bytes = Uint8Array.from(file);
        bytes[random.below(Math.min(bytes.length, 200))] = random.pick([0, 127, 255]);
        const cut = bytes.subarray(0, random.pick([bytes.length, random.below(bytes.length)]));
        expect(await read(`sample.${format.extensions[0]}`, cut)).toHaveProperty('kind');
      }
    }
  }
});

import { Buffer } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stronglyConnectedComponents } from './components';
import { range } from './int-list';
import { PairTable } from './pair-table';
import { Run } from './run';
import { SequenceTable } from './sequence-table';
import { readText, sourceOf } from './source';

test('the tables number their keys in the order first seen', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 3 }), { maxLength: 300, size: 'max' }),
      (sequences) => {
        const [table, pairs] = [new SequenceTable(), new PairTable()];
        const numbering = (keys: string[]) => keys.map((key) => [...new Set(keys)].indexOf(key));
        expect(sequences.map((sequence) => table.intern(sequence))).toEqual(numbering(sequences.map(String)));
        expect(sequences.map(([a = 0, b = 0]) => pairs.intern(a, b))).toEqual(
          numbering(sequences.map(([a = 0, b = 0]) => `${a} ${b}`)),
        );
      },
    ),
    { numRuns: 20 },
  );
});

test('two nodes share a component exactly when each reaches the other', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.nat(5), { maxLength: 2 }), { minLength: 6, maxLength: 6 }),
      (successors) => {
        const reach = successors.map((_, node) => new Set([node]));
        for (const reached of reach)
          for (const node of reached) for (const next of successors[node]) reached.add(next);
        const starts = range(7).map((node) => successors.slice(0, node).flat().length);
        const { componentOf } = stronglyConnectedComponents(starts, successors.flat());
        for (const a of range(6))
          for (const b of range(6))
            expect(componentOf[a] === componentOf[b]).toBe(reach[a].has(b) && reach[b].has(a));
      },
    ),
  );
});

test.each([
  ['UTF-8 with a mark', Buffer.from('\uFEFFab é€\r\n')],
  ['UTF-16LE with a mark', Buffer.from('\uFEFFab é€\r\n', 'utf16le')],
  ['UTF-16BE without one', Buffer.from('ab é€\n', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from([97, 98, 32, 0xe9, 0x80, 13])],
])('%s decodes to the same text', (name, bytes) => {
  const warnings: string[] = [];
  expect(readText(sourceOf('file', bytes), (warning) => warnings.push(warning))).toBe('ab é€\n');
  expect(warnings).toHaveLength(name === 'Windows-1252' ? 1 : 0);
});

test('a limit says what grew, and a slice of time ends without ending the run', () => {
  const run = new Run({ maxStates: 10 });
  expect(() => run.grow('DFA states', 11)).toThrow('The number of DFA states grew past the limit of 10.');
  expect(run.within(-1, () => run.checkClock() ?? 'finished')).toBeUndefined();
  expect(run.within(1e6, () => run.checkClock() ?? 'finished')).toBe('finished');
});

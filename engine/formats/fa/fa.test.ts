import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LetterAlgebra } from '../../algebra/letters';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { compileSketch } from '../../word/sketch';
import { hasAcceptingPath, languageOf, randomNfa } from '../../word/testing/random-nfa';
import { type DrawingEdit, edgeLabel, editFa } from './edit';
import { readFa } from './read';
import { writeFa } from './write';

const read = (text: string) => readFa(text, new Run());

test('labels are letters, lists, classes, words and the empty word', () => {
  const nfa = read('start: p # a comment\naccept: r\np -> q: a, [0-9], "xy", \',\'\nq->r:eps\nr → r: [^a-z]');
  const accepted = ['a', '7', 'xy', ',', 'aQ', 'x', 'aq', ''].filter((word) => hasAcceptingPath(nfa, word));
  expect(accepted).toEqual(['a', '7', 'xy', ',', 'aQ']);
});

test('a longer name is one symbol, and words then have spaces', () => {
  const nfa = read('start: p\naccept: p\np -> q: coin\nq -> p: push');
  expect(['coin push', 'coinpush', 'coin'].map((word) => hasAcceptingPath(nfa, word))).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  ['start: p\np q: a', 2, 3, '`->`'],
  ['p -> q', 1, 7, '`:`'],
  ['p -> q: a b', 1, 11, 'a comma'],
  ['p -> q: [a', 1, 9, 'never closed'],
  ['p -> q: a\nletters: symbols', 2, 1, 'must come before'],
  ['state: p at 1', 1, 14, '`,`'],
])('%j is refused with its place', (text, line, column, cause) => {
  const failure = (() => {
    try {
      return read(text);
    } catch (error) {
      return failureOf(error);
    }
  })();
  expect(failure).toMatchObject({ kind: 'input', line, column, message: expect.stringContaining(cause) });
});

test('what is written reads back with the same language and alphabet', () => {
  fc.assert(
    fc.property(randomNfa({ letters: 'ab#', classes: true }), (nfa) => {
      const copy = read(writeFa(nfa));
      expect(languageOf(copy, 3, 'ab#')).toEqual(languageOf(nfa, 3, 'ab#'));
      expect([copy.stateCount, copy.alphabet.algebra.describe(copy.alphabet.letters)]).toEqual([
        nfa.stateCount,
        '#, a, b',
      ]);
    }),
  );
});

test('any text survives as a name, a symbol, a caption and a note', () => {
  const tricky = fc.string({
    unit: fc.oneof(
      fc.constantFrom(...' ,:#"\'\\[]{}()->\nε→'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(fc.oneof(tricky, fc.constantFrom('start', 'at', 'eps')), (text) => {
      const algebra = new LetterAlgebra();
      const word = [algebra.symbol(text)];
      const states = [
        { name: text, caption: text, initial: true, accepting: true, position: { x: -1, y: 2 } },
      ];
      const notes = [{ text, x: 3, y: 4 }];
      const copy = read(
        writeFa(compileSketch({ states, edges: [{ from: 0, to: 0, word }], notes }, algebra)),
      );
      expect(copy.sketch).toMatchObject({ states, notes });
      expect(copy.alphabet.algebra.writeWord(copy.alphabet.guards)).toBe(algebra.writeWord(word));
    }),
    { numRuns: 400 },
  );
});

describe('an edit to the drawing', () => {
  const text = '# mine\nstart: p\naccept: q\n\np -> q: a # first\np -> q: b\nq -> r: c';

  test.each<[DrawingEdit, string]>([
    [
      { type: 'label', from: 'p', to: 'q', label: 'x' },
      '# mine\nstart: p\naccept: q\n\np -> q: x # first\nq -> r: c',
    ],
    [{ type: 'label', from: 'r', to: 'p', label: 'ε' }, `${text}\nr -> p: ε\n`],
    [
      { type: 'label', from: 'q', to: 'r', label: '' },
      '# mine\nstart: p\naccept: q\n\np -> q: a # first\np -> q: b\nstate: r\n',
    ],
    [{ type: 'rename', state: 'q', name: 'q 2' }, text.replaceAll('q', '"q 2"')],
    [{ type: 'remove', state: 'p' }, '# mine\nstart:\naccept: q\n\nq -> r: c'],
    [{ type: 'toggle', state: 'r', flag: 'accepting' }, text.replace('accept: q', 'accept: q, r')],
  ])('%j changes only its own lines', (edit, expected) => {
    expect(editFa(text, edit)).toBe(expected);
  });

  test('shows labels as typed, and refuses a clash of names or a broken label', () => {
    expect(edgeLabel(text, 'p', 'q')).toBe('a, b');
    expect(() => editFa(text, { type: 'rename', state: 'p', name: 'q' })).toThrow('already');
    expect(() => editFa(text, { type: 'label', from: 'p', to: 'q', label: '[' })).toThrow('never closed');
  });

  test('loses no state but the one that it removes', () => {
    const state = fc.constantFrom('p', 'q', 'r');
    const edit = fc.oneof<fc.Arbitrary<DrawingEdit>[]>(
      fc.record({ type: fc.constant('remove'), state }),
      fc.record({ type: fc.constant('toggle'), state, flag: fc.constantFrom('initial', 'accepting') }),
      fc.record({ type: fc.constant('label'), from: state, to: state, label: fc.constantFrom('', 'a') }),
      state.map((name) => ({ type: 'place', positions: [[name, { x: 1, y: 2 }]] })),
      fc.constant({ type: 'tidy' }),
    );
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
        const expected = new Set(['p', 'q', 'r']);
        let current = text;
        for (const next of edits) {
          const named =
            'state' in next
              ? [next.state]
              : next.type === 'label'
                ? [next.from, next.to]
                : next.type === 'place'
                  ? [next.positions[0][0]]
                  : [];
          if (!named.every((name) => expected.has(name))) continue;
          if (next.type === 'remove') expected.delete(next.state);
          current = editFa(current, next);
          expect(read(current).sketch?.states.map(({ name }) => name)).toEqual([...expected]);
        }
      }),
      { numRuns: 300 },
    );
  });
});

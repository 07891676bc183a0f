import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../core/run';
import { ask } from '../../operations/testing/ask';
import { regexOf } from '../../regex/testing/random-regex';
import { regexToNfa } from '../../regex/to-nfa';
import type { Nfa } from '../../word/nfa';
import { hasAcceptingPath, languageOf, randomNfa } from '../../word/testing/random-nfa';
import { readFa } from '../fa/read';
import type { LabelReading } from './labels';
import { readJflap } from './read';
import { writeJff } from './write';

const jff = (body: string) => `<structure><type>fa</type>\n<automaton>${body}</automaton></structure>`;
const STATES = '<state id="7" name="p"><initial/></state><state id="2" name="q"><final/></state>';
const withLabel = (label: string) =>
  jff(`${STATES}<transition><from>7</from><to>2</to><read>${label}</read></transition>`);
const read = (text: string, labels: LabelReading = 'intended', run = new Run()) =>
  readJflap(text, { run, labels }) as Nfa;
const errorOf = async (text: string) => (await ask('convert', [['a.jff', text]])).error;

describe('labels', () => {
  const probes = ['', 'a', 'b', 'c', ' ', ',', 'λ', 'ab', 'a,b', '01', '1', 'a-c'];
  test.each([
    ['', 'intended', [''], false],
    ['[a-b]', 'intended', ['a', 'b'], false],
    ['λ', 'intended', [''], true],
    ['λ', 'literal', ['λ'], false],
    [' ', 'intended', [' '], false],
    [',', 'intended', [','], false],
    ['a, b, λ', 'intended', ['', 'a', 'b'], true],
    ['a,b', 'literal', ['a,b'], false],
    ['01', 'intended', ['01'], false],
    ['a-c', 'intended', ['a-c'], true],
  ] as const)('`%s` read as %s', (label, reading, words, warns) => {
    const run = new Run();
    const nfa = read(withLabel(label), reading, run);
    expect(probes.filter((word) => hasAcceptingPath(nfa, word))).toEqual(words);
    expect(run.warnings).toEqual(warns ? [expect.stringContaining('from p to q')] : []);
  });
});

test('version 4 has no wrapper and no names', () => {
  const nfa = read(
    '<structure><type>fa</type><state id="3"><x>1.5</x><y>2</y><initial/></state></structure>',
  );
  expect(nfa.sketch?.states).toMatchObject([{ name: 'q3', position: { x: 1.5, y: 2 } }]);
});

test('version 8 keeps positions, captions and notes', () => {
  const state = (id: number) => `<name>s${id}</name><id>${id}</id>`;
  const point = '<point><x>10.0</x><y>20.0</y></point>';
  const nfa = read(`<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
    <structure type="transition_set"><fsa_trans><input>ab</input><from>${state(0)}</from><to>${state(1)}</to></fsa_trans></structure>
    <structure type="final_states"><state>${state(1)}</state></structure>
    <structure type="start_state"><state>${state(0)}</state></structure>
    <structure type="state_set"><state>${state(1)}</state><state>${state(0)}</state></structure></structure>
    <state_point_map><state_point><state>1</state>${point}</state_point></state_point_map></structure>
    <state_label_map><note><value>done</value>${point}</note></state_label_map>
    <note_map><note><value>remark</value>${point}</note></note_map></structure>`);
  expect(languageOf(nfa)).toEqual(['ab']);
  expect(nfa.sketch).toMatchObject({
    states: [{ name: 's0' }, { name: 's1', caption: 'done', position: { x: 10, y: 20 } }],
    notes: [{ text: 'remark' }],
  });
});

test.each([
  [jff('<state id="0">'), 'input', /XML is malformed/, 2],
  [jff(`${STATES}\n<state id="7"/>`), 'input', /Two states have the id `7`/, 3],
  [
    jff(`${STATES}<transition><from>7</from>\n<to>9</to></transition>`),
    'input',
    /No state has the id `9`/,
    3,
  ],
  [jff('<state id="0"/>'), 'input', /No state is initial/, 2],
  ['<structure><type>pda</type></structure>', 'unsupported', /pushdown automaton/, 1],
  ['<structure type="editor_panel">\n<structure type="grammar"/></structure>', 'unsupported', /a grammar/, 2],
  ['<structure><type>re</type>\n<expression>(a+b)+</expression></structure>', 'input', /is a union/, 2],
])('a bad file is refused with its place: %#', async (text, kind, message, line) => {
  expect(await errorOf(text)).toMatchObject({ kind, line, message: expect.stringMatching(message) });
});

test('the option `start` supplies a missing initial state', async () => {
  const file = ['a.jff', jff('<state id="0"><final/></state>')] as const;
  expect(await ask('accepts', [file], { options: { start: 'q0' } })).toMatchObject({ verdict: true });
});

test('what is written reads back as the same language, whatever the letters', () => {
  const letters = '[λ<\r\0';
  fc.assert(
    fc.property(randomNfa({ letters, classes: true }), (nfa) => {
      const back = read(writeJff(nfa, new Run()));
      expect(back.initial).toHaveLength(1);
      expect(languageOf(back, 3, letters)).toEqual(languageOf(nfa, 3, letters));
    }),
    { numRuns: 60 },
  );
});

test('a class of nearly all characters survives', () => {
  const back = read(writeJff(regexToNfa(regexOf('[^a]'), new Run()), new Run()));
  expect(back.alphabet.algebra.describe(back.alphabet.letters)).toBe('[^a]');
});

test('words, positions, captions and notes are kept, and a word that looks like a list stays a word', () => {
  const text = 'start: p\naccept: q\np -> q: "ab", "a,b"\nstate: p at 5, 6 caption "<&>"\nnote: "hi" at 1, 2';
  const back = read(writeJff(readFa(text, new Run()), new Run()));
  expect(languageOf(back, 3, 'ab,')).toEqual(['ab', 'a,b']);
  expect(back.sketch?.states[0]).toMatchObject({ name: 'p', caption: '<&>', position: { x: 5, y: 6 } });
  expect(back.sketch?.notes).toEqual([{ text: 'hi', x: 1, y: 2 }]);
});

test('named symbols are refused, since JFLAP would spell them', () => {
  expect(() => writeJff(readFa('start: p\naccept: p\np -> p: coin', new Run()), new Run())).toThrow(/`coin`/);
});

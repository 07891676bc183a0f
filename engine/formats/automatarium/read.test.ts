import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { ask } from '../../operations/testing/ask';
import { languageOf } from '../../word/testing/random-nfa';
import { readAutomatarium } from './read';

const project = (read: string, more = {}) =>
  JSON.stringify(
    {
      projectType: 'FSA',
      initialState: 4,
      states: [
        { id: 4, x: 1, y: 2, label: 'here' },
        { id: 1, isFinal: true },
      ],
      transitions: [{ from: 4, to: 1, read }],
      ...more,
    },
    null,
    1,
  );

test.each([
  ['', ['']],
  ['ab', ['a', 'b']],
  ['[9-a]Z', ['9', 'a', 'Z']],
  ['!', ['!']],
  ['!a', ['9', 'b', 'Z', '!', '&']],
  ['!(a&b)', ['9', 'Z', '!', '&']],
  ['![a-Z]', ['9', '!', '&']],
])('the label `%s` is a set', (label, words) => {
  expect(languageOf(readAutomatarium(project(label), { run: new Run() }), 2, '9abZ!&')).toEqual(words);
});

test('positions, captions, comments and test words are kept', () => {
  const text = project('a', { comments: [{ x: 3, y: 4, text: 'hi' }], tests: { batch: ['', 'a'] } });
  expect(readAutomatarium(text, { run: new Run() }).sketch).toMatchObject({
    states: [{ name: 'q1' }, { name: 'q4', caption: 'here', position: { x: 1, y: 2 } }],
    notes: [{ text: 'hi', x: 3, y: 4 }],
    testWords: ['', 'a'],
  });
});

test.each([
  [project('a', { projectType: 'TM' }), 'unsupported', /Turing machine/, 2],
  [project('a', { initialState: null }), 'input', /No state is initial/, 5],
  [project('a', { initialState: 9 }), 'input', /No state has the id `9`/, 3],
  [project('a', { states: 3 }), 'input', /a list/, 4],
  ['{\n"projectType" "FSA"}', 'input', /Expected `:`/, 2],
  ['['.repeat(100_000), 'limit', /nested/, 1],
])('a bad project is refused with its place: %#', async (text, kind, message, line) => {
  const { error } = await ask('convert', [['a.ao', text]]);
  expect(error).toMatchObject({ kind, line, message: expect.stringMatching(message) });
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { sourceOf } from '../../core/source';
import { determinize } from '../../word/determinize';
import { minimizeHopcroft } from '../../word/minimize/hopcroft';
import { randomNfa } from '../../word/testing/random-nfa';
import { usefulSize } from '../../word/useful';
import { gradesAsCsv } from '../grade';
import { readValue } from '../read';
import { asWordAutomaton } from '../word/as-automaton';
import { extras } from '../word/extras';
import { wordKind } from '../word/kind';
import { Evaluator, type Job } from './evaluator';
import { checkAnswer, type Demands } from './exercise';
import { offersFor } from './offers';

test('a result is computed again only when its source changes', async () => {
  const job = (content: string, other: string): Job<never> => ({
    documents: [
      { id: 'a', name: 'a.re', content, options: {} },
      { id: 'b', name: 'b.re', content: other, options: {} },
    ],
    recipes: [{ id: 'r', operation: 'minimize', inputs: ['a'] }],
    target: 'r',
  });
  const evaluator = new Evaluator<never>(sourceOf);
  const value = (content: string, other = 'b') => evaluator.take(job(content, other)).value('r', new Run());
  const first = await value('aa');
  expect(await value('aa', 'c')).toBe(first);
  const { kind, data } = await value('aaa');
  expect(kind.size?.(data).states).toBe(4);
});

test('the minimal badge agrees with minimization', async () => {
  await fc.assert(
    fc.asyncProperty(randomNfa({ maxStates: 4 }), async (nfa) => {
      const dfa = determinize(nfa, new Run());
      const needed = minimizeHopcroft(dfa, new Run()).stateCount;
      const { states } = usefulSize(dfa);
      const badge = (await extras.facts?.(dfa))?.badges.find(({ property }) => property === 'minimal');
      // A badge is left out when its moment of time is up.
      if (badge && states > 0) expect(badge.holds).toBe(states === needed && dfa.stateCount <= states + 1);
    }),
  );
});

test('the picker offers only what fits', async () => {
  const operations = (await offersFor('word')).map(({ operation }) => operation);
  expect(operations).toEqual(expect.arrayContaining(['determinize', 'minimize', 'equivalent']));
  expect(operations).not.toContain('decide');
});

test('alternation is removed only from an automaton that has some', async () => {
  const algorithmsFor = async (kind: string) =>
    (await offersFor(kind)).flatMap(({ algorithms }) => algorithms.map(({ id }) => id));
  expect(await algorithmsFor('alternating')).toContain('dealternate');
  expect(await algorithmsFor('word')).not.toContain('dealternate');
});

test('no CSV cell can start a formula or leave its column', () => {
  const csv = gradesAsCsv(['=1+1', '-2', ' @x', 'a,"b"\n'].map((file) => ({ file, verdict: true })));
  expect(csv.split('\r\n').slice(1, -1)).toEqual([
    "'=1+1,true,,,",
    "'-2,true,,,",
    "' @x,true,,,",
    '"a,""b""\n",true,,,',
  ]);
});

type Shipped = {
  title: string;
  reference: { name: string; text: string; options: Record<string, string> };
  demands: Demands;
};
const exercises = JSON.parse(readFileSync('public/exercises.json', 'utf8')) as Shipped[];

test.each(exercises.filter(({ demands }) => demands.deterministic ?? demands.regexOnly))(
  '"$title" can be solved within its demands',
  async ({ reference, demands }) => {
    const run = new Run();
    const value = await readValue(sourceOf(reference.name, reference.text), {
      run,
      options: reference.options,
    });
    const answer = demands.regexOnly
      ? value
      : wordKind.of(minimizeHopcroft(await asWordAutomaton(value, run), run));
    expect((await checkAnswer(value, answer, demands, run)).faults).toEqual([]);
  },
);

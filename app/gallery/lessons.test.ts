import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Run } from '../../engine/core/run';
import { sourceOf } from '../../engine/core/source';
import { expectSoundTrace } from '../../engine/core/testing/traced';
import { Recorder } from '../../engine/core/trace/recorder';
import { answerOf } from '../../engine/operations/answer';
import { type Execution, execute } from '../../engine/operations/execute';
import { readValue } from '../../engine/operations/read';
import { formats, loadWholeRegistry } from '../../engine/operations/registry';
import { GALLERY_FOLDER, readChapters } from './chapters-on-disk';
import type { Lesson } from './lesson';

/** Plays a lesson's pipeline, and traces its last run if a recorder is given. */
async function play(folder: string, lesson: Lesson, recorder?: Recorder) {
  const include = (name: string) => sourceOf(name, readFileSync(`${GALLERY_FOLDER}/${folder}/${name}`));
  const executions: Execution[] = [];
  for (const request of lesson.runs) {
    const run = new Run({ tracer: request === lesson.runs.at(-1) ? recorder : undefined });
    const inputs = request.inputs.map((input) => {
      if (typeof input === 'string') {
        const source = include(input);
        return { source, value: () => readValue(source, { run, options: lesson.reading, include }) };
      }
      const { result } = executions[input].outcome;
      if (!result) throw new Error(`Run ${input} gives no result.`);
      return { value: () => result };
    });
    executions.push(await execute(request, inputs, run));
  }
  return executions[executions.length - 1];
}

const chapters = readChapters();

describe.each(chapters)('$folder', ({ folder, lessons }) => {
  test.each(lessons)('$id teaches, and answers as the untraced run does', async (lesson) => {
    const recorder = new Recorder();
    const traced = await play(folder, lesson, recorder);
    expectSoundTrace(recorder);
    expect(recorder.cutBecause).toBeUndefined();
    expect(recorder.steps.length, 'steps, with some between start and result').toBeGreaterThanOrEqual(3);
    for (const step of [0, recorder.steps.length >> 1, recorder.steps.length - 1]) {
      expect(recorder.viewsAt(step), `views at step ${step + 1}`).not.toEqual([]);
    }
    // Which member of a portfolio wins depends on the clock, and each finds an invariant of its own.
    const isPortfolio = traced.entry?.algorithm.members !== undefined;
    const { verdict, states, count } = answerOf(await play(folder, lesson), []);
    expect({
      verdict: undefined,
      states: undefined,
      count: undefined,
      ...answerOf(traced, []),
    }).toMatchObject(isPortfolio ? { verdict } : { verdict, states, count });
  });
});

test('lesson ids are unique', () => {
  const ids = chapters.flatMap((chapter) => chapter.lessons.map((lesson) => lesson.id));
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
});

test('every algorithm has a lesson, pseudo-code and a citation', async () => {
  const taught = new Set();
  for (const { folder, lessons } of chapters) {
    for (const lesson of lessons) taught.add((await play(folder, lesson)).entry?.algorithm);
  }
  const lacking = (await loadWholeRegistry()).operations.flatMap((operation) =>
    operation.algorithms
      .filter(
        (algorithm) =>
          !taught.has(algorithm) || Object.keys(algorithm.pseudocode).length < 2 || !algorithm.citation,
      )
      .map((algorithm) => `${operation.id} ${algorithm.id}: ${algorithm.title}`),
  );
  expect(lacking).toEqual([]);
});

test.each(formats.filter((format) => format.syntax && !format.writeOnly))(
  'the syntax card of $id is a valid file',
  async (format) => {
    const source = sourceOf(`example.${format.extensions[0]}`, format.syntax?.example ?? '');
    const { kind, data } = await readValue(source, { run: new Run() });
    expect(kind.describe(data)).not.toBe('');
  },
);

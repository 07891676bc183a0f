import { expect } from 'vitest';
import { Run } from '../run';
import { Recorder } from '../trace/recorder';

/** Runs `body` with a trace, and checks that each step has a sentence and touches only what is on screen. */
export function traced<T>(body: (run: Run) => T): T {
  const recorder = new Recorder();
  const result = body(new Run({ tracer: recorder }));
  expectSoundTrace(recorder);
  return result;
}

export function expectSoundTrace(recorder: Recorder): void {
  expect(recorder.problems).toEqual([]);
  const garbled = recorder.steps.filter(
    (step) => step.text === '' || /\bundefined\b|\bNaN\b|\[object /.test(step.text),
  );
  expect(garbled.map((step) => step.text)).toEqual([]);
}

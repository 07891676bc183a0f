import { inputError } from '../../core/errors';
import { Run } from '../../core/run';
import type { Source } from '../../core/source';
import { readText } from '../../core/source';
import type { Graph } from '../../core/trace/graph-source';
import type { Tracer } from '../../core/trace/step';
import { writeTikz } from '../../formats/tikz/write';
import { type Answer, answerOf } from '../answer';
import { GRADING_SECONDS, type Grade, grade, gradesAsCsv } from '../grade';
import { readValue } from '../read';
import { writeValue } from '../write';
import { type Attempt, attempt } from './attempt';
import { Evaluator, type Job } from './evaluator';
import type { Demands, Feedback } from './exercise';

export interface Measurement {
  answer: Answer;
  /** Absent where there are too many to count. */
  steps?: number;
}

const COMPARING_MS = 10_000;
const MAX_COUNTED_STEPS = 1_000_000;

class StepCounter implements Tracer {
  count = 0;
  isFull = false;

  step(): void {
    this.isFull = ++this.count >= MAX_COUNTED_STEPS;
  }

  enter(): void {}
  leave(): void {}
}

/** Work beside the run on screen: exports, comparisons and marking. It has a worker of its own, so Stop spares the trace. */
export class Errands<Content> {
  private readonly evaluator: Evaluator<Content>;

  constructor(private readonly open: (name: string, content: string | Content) => Source) {
    this.evaluator = new Evaluator(open);
  }

  /** A file's text, decoded as on the command line. */
  decode(name: string, content: Content): Promise<Attempt<{ text: string; warnings: string[] }>> {
    const warnings: string[] = [];
    return attempt(() => ({
      text: readText(this.open(name, content), (sentence) => warnings.push(sentence)),
      warnings,
    }));
  }

  write(job: Job<Content>, extension: string): Promise<Attempt<string | Uint8Array>> {
    const run = new Run({ timeoutMs: 3 * COMPARING_MS });
    const evaluator = this.evaluator.take(job);
    return attempt(async () =>
      writeValue(await evaluator.value(job.target, run), extension, run, evaluator.optionsOf(job.target)),
    );
  }

  tikz(graph: Graph): string {
    return writeTikz(graph);
  }

  /** Times one algorithm untraced, and then counts its steps in a second run. */
  measure(job: Job<Content>): Promise<Attempt<Measurement>> {
    return attempt(async () => {
      const recipe = this.evaluator.take(job).recipe(job.target);
      const timed = (): Promise<Answer> =>
        this.evaluator
          .execute(recipe, new Run({ timeoutMs: COMPARING_MS }))
          .then((execution) => answerOf(execution, []));
      let answer = await timed();
      // A short first run mostly measures the compiler.
      if ((answer.ms ?? 0) < 200) answer = await timed();
      const counter = new StepCounter();
      const counted = await attempt(() =>
        this.evaluator.execute(recipe, new Run({ timeoutMs: COMPARING_MS, tracer: counter })),
      );
      return { answer, steps: counted.failure || counter.isFull ? undefined : counter.count };
    });
  }

  /** Fails only if the reference, the job's target, cannot be read. */
  grade(job: Job<Content>, name: string, content: Content): Promise<Attempt<Grade>> {
    return attempt(async () => {
      const reference = await this.evaluator.take(job).value(job.target, new Run());
      const options = this.evaluator.optionsOf(job.target);
      const run = new Run({ timeoutMs: GRADING_SECONDS * 1000 });
      const source = this.open(name, content);
      return grade(
        reference,
        name,
        () => ({ value: () => readValue(source, { run, options }) }),
        run,
        options,
      );
    });
  }

  csv(grades: Grade[]): string {
    return gradesAsCsv(grades);
  }

  /** Checks the job's target against the document `referenceId`. */
  check(job: Job<Content>, referenceId: string, demands: Demands): Promise<Attempt<Feedback>> {
    return attempt(async () => {
      const run = new Run({ timeoutMs: GRADING_SECONDS * 1000 });
      const answer = await this.evaluator.take(job).value(job.target, run);
      const reference = await attempt(() => this.evaluator.value(referenceId, run));
      if (reference.failure)
        throw inputError(`The exercise's reference cannot be read. ${reference.failure.message}`);
      return (await import('./exercise')).checkAnswer(reference.value, answer, demands, run);
    });
  }
}

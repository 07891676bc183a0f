import { inputError } from '../../core/errors';
import { shorten } from '../../core/prose';
import { type Progress, Run } from '../../core/run';
import type { Source } from '../../core/source';
import { clipView, isReadable } from '../../core/trace/clip';
import { type RecordedStep, Recorder, type ShownView } from '../../core/trace/recorder';
import type { Question } from '../../core/trace/step';
import type { View } from '../../core/trace/views';
import { type Answer, summaryOf } from '../answer';
import { type AlgorithmInfo, infoOf } from '../catalogue';
import type { Execution } from '../execute';
import type { Facts } from '../extras';
import type { Value } from '../kind';
import type { Member, Outcome } from '../operation';
import { writeValue } from '../write';
import { type Attempt, attempt } from './attempt';
import { type Checkpoint, CheckpointPublisher } from './checkpoints';
import { Evaluator, type Job } from './evaluator';
import { type Picture, type PictureRequest, pictureOf } from './picture';
import { type TablePage, type TableRequest, transitionTable } from './transition-table';

export interface Report {
  summary: string;
  answer: Pick<Answer, 'verdict' | 'witness' | 'ms' | 'warnings'>;
  algorithm?: AlgorithmInfo;
  /** The kind of the result, if there is one, and the extension of its text. */
  result?: { kind: string; extension?: string };
  views: View[];
  attachments: { name: string; title: string }[];
  next: readonly string[];
  isReplayable?: boolean;
}

export interface RunReply {
  report: Attempt<Report>;
  /** A run that ends in a limit still has its steps. */
  stepCount: number;
  cutBecause?: string;
}

export interface Listener {
  progress(progress: Progress): void;
  checkpoint(checkpoint: Checkpoint): void;
  portfolio(members: readonly Member[]): void;
}

export interface StepFrame extends Omit<RecordedStep, 'question'> {
  index: number;
  views: ShownView[];
  /** Tapes that will join these figures, for which the page keeps room. */
  comingTapes: View[];
  /** What the next step asks in practice mode. */
  upcoming?: Question;
}

export interface Breakpoint {
  listing: string;
  line: number;
}

/** Steps about large automata cost many times what the algorithm does, so a long run goes on untraced. */
const TRACED_MS = 6000;
const STEPS_ALWAYS_KEPT = 1000;
const MAX_SHOWN_TEXT = 2 ** 20;
const MAX_SHOWN_STATES = 20_000;

const MAX_SUMMARY = 2000;
const MAX_REPLAYED_WITNESS = 100_000;

/** A witness may have millions of letters, which neither the page nor the saved workspace should have to hold. */
function shownAnswer({ outcome: { verdict, witness }, ms }: Execution, warnings: string[]): Report['answer'] {
  if ((witness?.length ?? 0) <= MAX_REPLAYED_WITNESS) return { verdict, witness, ms, warnings };
  return {
    verdict,
    ms,
    warnings: [...warnings, 'The witness is too long to replay here. The command line prints it whole.'],
  };
}

/** An algorithm may have another listing for some inputs or options than the one that the registry shows. */
function algorithmThatRan(
  { operation, algorithm }: NonNullable<Execution['entry']>,
  { steps }: Recorder,
): AlgorithmInfo {
  const [info] = infoOf({ ...operation, algorithms: [algorithm] }).algorithms;
  return { ...info, pseudocode: steps.find(({ depth }) => depth === 0)?.line.listing ?? info.pseudocode };
}

/** One traced run and all that the page asks about it. The trace stays here and is paged out a step at a time. */
export class Session<Content> {
  private readonly evaluator: Evaluator<Content>;
  private recorder = new Recorder();
  private outcome: Outcome = {};
  private target = '';

  constructor(open: (name: string, content: string | Content) => Source) {
    this.evaluator = new Evaluator(open);
  }

  async run(job: Job<Content>, listener: Listener): Promise<RunReply> {
    const recorder = new Recorder();
    const checkpoints = new CheckpointPublisher((checkpoint) => listener.checkpoint(checkpoint));
    const onProgress = (progress: Progress): void => {
      listener.progress(progress);
      if (progress.ms > TRACED_MS && recorder.steps.length > STEPS_ALWAYS_KEPT) {
        recorder.cutBecause ??= 'recording more would hold up the answer';
      }
      checkpoints.publishIfDue(progress.ms);
    };
    const run = new Run({ tracer: recorder, onProgress });
    const report = await attempt(async (): Promise<Report> => {
      const recipe = this.evaluator.take(job).recipe(job.target);
      await checkpoints.prepare(await this.evaluator.value(recipe.inputs[0], run));
      const execution = await this.evaluator.execute(recipe, run, {
        checkpoint: (build) => checkpoints.offer(build, run.elapsedMs),
        starting: ({ members }) => members && listener.portfolio(members),
      });
      const { outcome, entry } = execution;
      this.outcome = outcome;
      this.target = job.target;
      return {
        summary: shorten(summaryOf(outcome), MAX_SUMMARY),
        answer: shownAnswer(execution, run.warnings),
        algorithm: entry && algorithmThatRan(entry, recorder),
        result: outcome.result && { kind: outcome.result.kind.id, extension: outcome.result.kind.extension },
        views: (outcome.views?.() ?? []).map(clipView),
        attachments: (outcome.attachments ?? []).map(({ name, title }) => ({ name, title })),
        isReplayable: outcome.isReplayable,
        next: outcome.next ?? entry?.operation.next ?? [],
      };
    });
    // A text that is broken for a moment should not take the last run off the screen.
    if (report.value || recorder.steps.length > 0) this.recorder = recorder;
    return { report, stepCount: recorder.steps.length, cutBecause: recorder.cutBecause };
  }

  frame(wanted: number): StepFrame | undefined {
    const { steps } = this.recorder;
    if (steps.length === 0) return undefined;
    const index = Math.max(0, Math.min(wanted, steps.length - 1));
    const { line, text, depth } = steps[index];
    const views = this.recorder.viewsAt(index).map(({ name, content, everything }) => ({
      name,
      content: clipView(content),
      everything:
        everything && (everything.kind === 'chart' || isReadable(everything)) ? everything : undefined,
    }));
    const question = steps[index + 1]?.question;
    const isOnScreen =
      !question ||
      !('view' in question) ||
      views.some(({ name, content }) => name === question.view && !content.clipped);
    const comingTapes = this.recorder.tapesAfter(index).map(clipView);
    return { index, line, text, depth, views, comingTapes, upcoming: isOnScreen ? question : undefined };
  }

  /** The next step in a direction that is no deeper than step `from`. */
  stepOver(from: number, direction: 1 | -1): number {
    const depth = this.recorder.steps[from]?.depth ?? 0;
    return this.search(from, direction, (step) => step.depth <= depth);
  }

  nextBreak(from: number, breakpoints: Breakpoint[]): number {
    return this.search(from, 1, ({ line }) =>
      breakpoints.some(
        (breakpoint) => breakpoint.line === line.index && breakpoint.listing === line.listing.title,
      ),
    );
  }

  private search(from: number, direction: 1 | -1, matches: (step: RecordedStep) => boolean): number {
    const { steps } = this.recorder;
    let index = from + direction;
    while (index > 0 && index < steps.length - 1 && !matches(steps[index])) index += direction;
    return index;
  }

  picture(request: PictureRequest): Promise<Attempt<Picture>> {
    return attempt(() => pictureOf(this.result(), request, new Run()));
  }

  table(request: TableRequest): Promise<Attempt<TablePage | undefined>> {
    return attempt(() => transitionTable(this.result(), request, new Run()));
  }

  facts(): Promise<Attempt<Facts | undefined>> {
    return attempt(async () => {
      const { kind, data } = this.result();
      return (await kind.extras?.())?.facts?.(data);
    });
  }

  /** The result in its own format, unless it is too long for the editor. */
  async text(): Promise<string | undefined> {
    const { kind, data } = this.result();
    if (!kind.extension || (kind.graph?.(data, new Run()).nodeCount ?? 0) > MAX_SHOWN_STATES)
      return undefined;
    const { value } = await this.write(kind.extension);
    return typeof value === 'string' && value.length <= MAX_SHOWN_TEXT ? value : undefined;
  }

  write(extension: string): Promise<Attempt<string | Uint8Array>> {
    return attempt(() =>
      writeValue(this.result(), extension, new Run(), this.evaluator.optionsOf(this.target)),
    );
  }

  attachment(index: number): Promise<Attempt<string | Uint8Array | undefined>> {
    return attempt(() => this.outcome.attachments?.[index].content());
  }

  private result(): Value {
    if (!this.outcome.result) throw inputError('This run has no result.');
    return this.outcome.result;
  }
}

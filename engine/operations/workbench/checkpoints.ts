import { Run } from '../../core/run';
import { clipView } from '../../core/trace/clip';
import type { View } from '../../core/trace/views';
import { summaryOf } from '../answer';
import type { Writer } from '../family';
import type { Value } from '../kind';
import type { Outcome } from '../operation';
import { Options } from '../options';
import { loadRegistryFor } from '../registry';

/** The best result of an anytime algorithm so far, as text, so that it outlives the worker. */
export interface Checkpoint {
  summary: string;
  extension: string;
  text: string;
  /** Shown while the run goes on. */
  views: View[];
}

/** Writing checkpoints may take this share of a run. */
const SHARE_OF_RUN = 0.15;
const FREE_MS = 20;

/** Sends checkpoints out of a busy worker, as often as is cheap. */
export class CheckpointPublisher {
  private writers: Writer[] = [];
  private build: (() => Outcome) | undefined;
  private spentMs = 0;

  constructor(private readonly send: (checkpoint: Checkpoint) => void) {}

  /** Loads the writers now, since nothing can be awaited in the middle of an algorithm. */
  async prepare(input: Value): Promise<void> {
    this.writers = (await loadRegistryFor([input.kind])).writers;
  }

  offer(build: () => Outcome, elapsedMs: number): void {
    this.build = build;
    this.publishIfDue(elapsedMs);
  }

  publishIfDue(elapsedMs: number): void {
    if (!this.build || this.spentMs > FREE_MS + SHARE_OF_RUN * elapsedMs) return;
    const run = new Run();
    const outcome = this.build();
    const { result } = outcome;
    const extension = result?.kind.extension ?? '';
    const writer = this.writers.find(
      ({ kind, extensions }) => kind === result?.kind && extensions.includes(extension),
    );
    const text = writer?.write(result?.data, { run, options: new Options() });
    const views = (outcome.views?.() ?? []).map(clipView);
    if (typeof text === 'string') this.send({ summary: summaryOf(outcome), extension, text, views });
    this.spentMs += run.elapsedMs;
  }
}

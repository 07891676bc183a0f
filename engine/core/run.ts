import { isLimit, limitError, NerodeError } from './errors';
import { LIMITS } from './limits';
import { formatCount } from './prose';
import type { Tracer } from './trace/step';

export interface Progress {
  /** What is growing, such as "DFA states". Empty until something has grown. */
  what: string;
  count: number;
  ms: number;
}

export interface RunSettings {
  timeoutMs?: number;
  maxStates?: number;
  tracer?: Tracer;
  /** Called about ten times a second. It may throw a `limit` to end the run. */
  onProgress?: (progress: Progress) => void;
}

const WORK_BETWEEN_CLOCK_READS = 512;
const PROGRESS_INTERVAL_MS = 100;
const MAX_WARNINGS = 50;

/** What every algorithm is given: a budget, a place for warnings and, if someone watches, a tracer. */
export class Run {
  readonly warnings: string[] = [];
  readonly maxStates: number;
  private tracer: Tracer | undefined;
  private readonly started = performance.now();
  private deadline: number;
  private lastReport = this.started;
  private workLeft = WORK_BETWEEN_CLOCK_READS;
  private workDone = 0;
  private workLimit = Infinity;
  private growing = '';
  private grownTo = 0;

  constructor(private readonly settings: RunSettings = {}) {
    this.tracer = settings.tracer;
    this.maxStates = settings.maxStates ?? LIMITS.states;
    this.deadline = this.started + (settings.timeoutMs ?? Infinity);
  }

  /** Use as `run.trace?.step(…)`, which builds nothing when nobody watches. It turns off once the trace is full. */
  get trace(): Tracer | undefined {
    return this.tracer?.isFull ? undefined : this.tracer;
  }

  get elapsedMs(): number {
    return performance.now() - this.started;
  }

  get remainingMs(): number {
    return this.deadline - performance.now();
  }

  /** Call once a loop turn. `work` says roughly how many microseconds the turn takes, where that is more than one. */
  tick(work = 1): void {
    this.workLeft -= work;
    if (this.workLeft <= 0) this.checkClock();
  }

  /** Reports that there are now `count` of `what` ("DFA states"), and refuses once they pass `limit`. Ticks too. */
  grow(what: string, count: number, limit = this.maxStates): void {
    this.growing = what;
    this.grownTo = count;
    if (count > limit)
      throw limitError(`The number of ${what} grew past the limit of ${formatCount(limit)}.`);
    this.tick();
  }

  checkClock(): void {
    this.workDone += WORK_BETWEEN_CLOCK_READS - this.workLeft;
    this.workLeft = WORK_BETWEEN_CLOCK_READS;
    if (this.workDone > this.workLimit) throw limitError('An attempt used up its share of the work.');
    const now = performance.now();
    if (now > this.deadline) {
      const reached = this.growing ? `, at ${formatCount(this.grownTo)} ${this.growing}` : '';
      throw new NerodeError(
        'timeout',
        `Time ran out after ${(this.elapsedMs / 1000).toFixed(1)} s${reached}.`,
      );
    }
    if (now - this.lastReport < PROGRESS_INTERVAL_MS) return;
    this.lastReport = now;
    this.settings.onProgress?.({ what: this.growing, count: this.grownTo, ms: now - this.started });
  }

  warn(sentence: string): void {
    if (this.warnings.length < MAX_WARNINGS && !this.warnings.includes(sentence))
      this.warnings.push(sentence);
  }

  /** Runs a helper whose steps would teach nothing here. */
  quietly<T>(body: () => T): T {
    const tracer = this.tracer;
    this.tracer = undefined;
    try {
      return body();
    } finally {
      this.tracer = tracer;
    }
  }

  /** `quietly`, for the earlier stages of a pipeline, which may have to load their families. */
  async quietlyAwaiting<T>(body: () => Promise<T>): Promise<T> {
    const tracer = this.tracer;
    this.tracer = undefined;
    try {
      return await body();
    } finally {
      this.tracer = tracer;
    }
  }

  /** Runs a sub-algorithm one level deeper, with views of its own. "Step over" skips it. */
  call<T>(body: () => T): T {
    const tracer = this.tracer;
    tracer?.enter();
    try {
      return body();
    } finally {
      tracer?.leave();
    }
  }

  /**
   * Gives `body` so many ticks, which unlike a slice of time is the same on every machine.
   * Returns undefined if they run out, or if `body` meets any other limit.
   */
  attempt<T>(work: number, body: () => T): T | undefined {
    const workLimit = this.workLimit;
    this.workLimit = Math.min(workLimit, this.workDone + work);
    try {
      return body();
    } catch (error) {
      if (isLimit(error) && this.workDone <= workLimit) return undefined;
      throw error;
    } finally {
      this.workLimit = workLimit;
    }
  }

  /** Gives `body` a slice of the time, as portfolios do. Returns undefined if the slice ends first. */
  within<T>(ms: number, body: () => T): T | undefined {
    const deadline = this.deadline;
    this.deadline = Math.min(deadline, performance.now() + ms);
    try {
      return body();
    } catch (error) {
      const timedOut = error instanceof NerodeError && error.kind === 'timeout';
      if (timedOut && performance.now() <= deadline) return undefined;
      throw error;
    } finally {
      this.deadline = deadline;
    }
  }
}

import { wrap } from 'comlink';

/** Comlink's own type splits a promise of a union into a union of promises, which defeats inference. */
type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...inputs: infer Inputs) => infer Output
    ? (...inputs: Inputs) => Promise<Awaited<Output>>
    : never;
};

/** The worker was ended on purpose, so nobody waits for the answer any more. */
export class Interrupted extends Error {}

/** A worker that starts on first use and can be ended at any moment: the one way to stop that works on every host. */
export class WorkerHandle<Api> {
  private running: { worker: Worker; api: Remote<Api> } | undefined;
  /** Comlink never settles a call to an ended worker, so these are rejected by hand. */
  private readonly pending = new Set<(error: Error) => void>();

  /** Is told if the worker dies while no call waits for it. */
  onDeath: ((error: Error) => void) | undefined;

  constructor(private readonly create: () => Worker) {}

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  call<T>(request: (api: Remote<Api>) => Promise<T>): Promise<T> {
    const { api } = this.start();
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      request(api)
        .finally(() => this.pending.delete(reject))
        .then(resolve, reject);
    });
  }

  end(reason: Error = new Interrupted()): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const reject of this.pending) reject(reason);
    this.pending.clear();
  }

  /** Ends this worker and goes on with the other handle's. */
  adopt(other: WorkerHandle<Api>): void {
    this.end();
    this.running = other.running;
    other.running = undefined;
    if (this.running) this.watch(this.running.worker);
  }

  start(): { worker: Worker; api: Remote<Api> } {
    if (!this.running) {
      const worker = this.create();
      this.watch(worker);
      this.running = { worker, api: wrap(worker) as Remote<Api> };
    }
    return this.running;
  }

  private watch(worker: Worker): void {
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (this.running?.worker !== worker) return;
      const error = new Error('A worker died and was replaced. Your work is safe; try again.');
      if (!this.isBusy) this.onDeath?.(error);
      this.end(error);
    });
  }
}

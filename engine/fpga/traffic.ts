import type { Run } from '../core/run';

/** A packet's payload, never empty. The object and its buffer are good only during the call that is given them. */
export interface Payload {
  bytes: Uint8Array;
  start: number;
  end: number;
  /** The packet's place among all records of the capture, from 1. */
  packet: number;
}

export interface Totals {
  packets: number;
  payloads: number;
}

/** Packets that can be read any number of times, in order and in constant memory. */
export interface Traffic {
  readonly byteCount: number;
  /** What reading has found wrong so far. */
  readonly warnings: ReadonlySet<string>;
  /** Ends early once `isDone` says so. */
  forEach(run: Run, visit: (payload: Payload) => void, isDone?: () => boolean): Totals;
}

/** A payload that outlives the reading. */
export interface KeptPayload {
  packet: number;
  bytes: Uint8Array;
}

export function keep({ bytes, start, end, packet }: Payload): KeptPayload {
  return { packet, bytes: new Uint8Array(bytes.subarray(start, end)) };
}

export function payloadOf(bytes: Uint8Array, packet = 1): Payload {
  return { bytes, start: 0, end: bytes.length, packet };
}

export function trafficOf(payloads: readonly Uint8Array[]): Traffic {
  return {
    byteCount: payloads.reduce((sum, payload) => sum + payload.length, 0),
    warnings: new Set(),
    forEach(run, visit, isDone) {
      const totals = { packets: 0, payloads: 0 };
      for (const bytes of payloads) {
        if (isDone?.()) break;
        run.grow('packets', ++totals.packets, Infinity);
        if (bytes.length === 0) continue;
        totals.payloads++;
        visit(payloadOf(bytes, totals.packets));
      }
      return totals;
    },
  };
}

/** Remembers what a pass over some traffic found for a subject, for as long as both are alive. */
export class PassMemo<Subject extends object, Result> {
  private readonly results = new WeakMap<Subject, WeakMap<Traffic, Result>>();

  get(subject: Subject, traffic: Traffic, run: Run, pass: () => Result): Result {
    const byTraffic = this.results.get(subject) ?? new WeakMap<Traffic, Result>();
    const result = byTraffic.get(traffic) ?? pass();
    this.results.set(subject, byTraffic.set(traffic, result));
    for (const warning of traffic.warnings) run.warn(warning);
    return result;
  }
}

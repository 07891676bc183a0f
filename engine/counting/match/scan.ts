import type { Run } from '../../core/run';
import type { Source } from '../../core/source';
import type { Regex } from '../../regex/syntax';
import { Lanes } from './lanes';
import type { Machine } from './machine';
import { Prefilter } from './prefilter';
import { readableLetters, requiredWindow, shortestMatch } from './required';
import { StretchFilter } from './stretch-filter';
import { characterLength, LINE_FEED, lineStartBefore, utf8Pieces } from './utf8';

/** Describes a scan as it goes. While it is active, no line is skipped and the machine gets one character at a time. */
export interface Watcher {
  readonly isActive: boolean;
  lineStarts(bytes: Uint8Array, at: number): void;
  /** `read` feeds the character at this place to the machine, and returns where it stopped. */
  character(bytes: Uint8Array, at: number, read: () => number): number;
  lineEnds(isMatch: boolean): void;
}

export interface Matches {
  count: number;
  /** Where the first few matching lines start, in bytes of UTF-8. */
  starts: number[];
}

export interface ScanSettings {
  /** How many `starts` to keep. */
  listed?: number;
  watcher?: Watcher;
  pieceBytes?: number;
}

/** Looking for a stretch costs a pass of its own, which pays only where it can take long strides. */
const SHORTEST_WORTH_CHECKING = 40;
const RESTING_PIECES = 31;
// In units of the time that the lanes take for a byte, at their best.
const PROBE_COST = 0.75;
const ALARM_COST = 12;
const SINGLE_STEP_COST = 5;
/** The machine reports its own slow steps; plain ones take some nanoseconds each. */
const BYTES_PER_TICK = 64;

/** Counts the lines that the machine accepts, in constant memory. It must accept the lines in which `tree` occurs. */
export function scanLines(
  machine: Machine,
  tree: Regex,
  source: Source,
  run: Run,
  settings: ScanSettings = {},
): Matches {
  const scan = new Scan(machine, tree, settings);
  for (const piece of utf8Pieces(source, settings.pieceBytes)) {
    scan.read(piece);
    run.tick(piece.length / BYTES_PER_TICK);
    if (machine.hasGivenUp) break;
  }
  if (scan.isInLine) scan.endLine();
  return scan.matches;
}

class Scan {
  readonly matches: Matches = { count: 0, starts: [] };
  isInLine = false;
  private readonly prefilter: Prefilter | undefined;
  private readonly stretchFilter: StretchFilter | undefined;
  private readonly lanes: Lanes | undefined;
  private readonly listed: number;
  private watcher: Watcher | undefined;
  /** Where the piece and the line start in the text. */
  private pieceStart = 0;
  private lineStart = 0;
  /** The prefilter rests for some pieces after one in which it did not pay. */
  private restsFor = 0;
  private skipped = 0;

  constructor(
    private readonly machine: Machine,
    tree: Regex,
    { listed = 0, watcher }: ScanSettings,
  ) {
    const window = requiredWindow(tree);
    this.prefilter = window.length > 0 ? new Prefilter(window) : undefined;
    const shortest = shortestMatch(tree);
    this.stretchFilter =
      shortest >= SHORTEST_WORTH_CHECKING ? new StretchFilter(readableLetters(tree), shortest) : undefined;
    this.lanes = machine.keepsStates ? new Lanes(machine) : undefined;
    this.listed = listed;
    this.watcher = watcher;
  }

  read(bytes: Uint8Array): void {
    const { machine, prefilter } = this;
    const end = bytes.length;
    this.skipped = 0;
    if (prefilter) prefilter.alarms = 0;
    for (let at = 0; at < end; at++) {
      if (!this.isInLine) {
        if (this.watcher && !this.watcher.isActive) this.watcher = undefined;
        if (!this.watcher) at = this.nextLineToRead(bytes, at);
        if (at === end) break;
        this.isInLine = true;
        this.lineStart = this.pieceStart + at;
        machine.restart();
        this.watcher?.lineStarts(bytes, at);
      }
      if (this.watcher) at = this.advanceWatched(this.watcher, bytes, at);
      at = machine.advance(bytes, at, end);
      if (at < end && bytes[at] !== LINE_FEED) at = bytes.indexOf(LINE_FEED, at);
      if (at < 0 || at === end) break;
      this.endLine();
    }
    this.pieceStart += end;
    if (this.restsFor > 0) this.restsFor--;
    else if (prefilter && !this.hasPaid(prefilter, end)) this.restsFor = RESTING_PIECES;
  }

  endLine(): void {
    const { accepts } = this.machine;
    this.isInLine = false;
    this.watcher?.lineEnds(accepts);
    if (accepts && this.matches.count++ < this.listed) this.matches.starts.push(this.lineStart);
  }

  private advanceWatched(watcher: Watcher, bytes: Uint8Array, start: number): number {
    const { machine } = this;
    let at = start;
    const read = (): number => machine.advance(bytes, at, at + characterLength(bytes, at));
    while (watcher.isActive && !machine.isDecided && at < bytes.length && bytes[at] !== LINE_FEED) {
      at = watcher.character(bytes, at, read);
    }
    return at;
  }

  /** Counts all the whole lines that are left in the piece, and returns where they end. */
  private countInLanes(lanes: Lanes, bytes: Uint8Array, start: number): number {
    const { matches, listed } = this;
    const end = lineStartBefore(bytes, bytes.length, start);
    const starts: number[] = [];
    matches.count += lanes.count(bytes, start, end, matches.starts.length < listed ? starts : undefined);
    for (const at of starts.sort((left, right) => left - right).slice(0, listed - matches.starts.length))
      matches.starts.push(this.pieceStart + at);
    return end;
  }

  /** Deals with the lines that the machine need not read one by one. A line that the piece cuts off is never among them. */
  private nextLineToRead(bytes: Uint8Array, start: number): number {
    const prefilter = this.restsFor === 0 ? this.prefilter : undefined;
    if (!prefilter && this.lanes?.isWorthwhile) return this.countInLanes(this.lanes, bytes, start);
    let at = start;
    if (prefilter) at = lineStartBefore(bytes, prefilter.find(bytes, at), at);
    if (this.stretchFilter) at = lineStartBefore(bytes, this.stretchFilter.find(bytes, at), at);
    this.skipped += at - start;
    return at;
  }

  /** Whether the piece just read would have taken longer without the prefilter. */
  private hasPaid(prefilter: Prefilter, pieceBytes: number): boolean {
    if (!this.lanes?.isWorthwhile) return this.skipped >= pieceBytes / 3;
    const probes = pieceBytes / prefilter.bytesPerProbe;
    const unskipped = pieceBytes - this.skipped;
    const cost = PROBE_COST * probes + ALARM_COST * prefilter.alarms + SINGLE_STEP_COST * unskipped;
    return cost < this.lanes.slowdown * pieceBytes;
  }
}

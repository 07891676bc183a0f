import type { Run } from '../../core/run';
import type { Source } from '../../core/source';
import type { Regex } from '../../regex/syntax';
import type { Machine } from './machine';
import { Prefilter } from './prefilter';
import { requiredWindow, shortestMatch } from './required';
import { characterLength, LINE_FEED, utf8Pieces } from './utf8';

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
  /** Asked between pieces; the scan then returns what it has. */
  givesUp?: () => boolean;
}

/** Looking for a line's end first costs a pass of its own, which pays only where many lines are too short. */
const SHORTEST_WORTH_CHECKING = 40;
const RESTING_PIECES = 15;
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
    if (settings.givesUp?.()) break;
  }
  if (scan.isInLine) scan.endLine();
  return scan.matches;
}

class Scan {
  readonly matches: Matches = { count: 0, starts: [] };
  isInLine = false;
  private readonly prefilter: Prefilter | undefined;
  private readonly shortest: number;
  private readonly listed: number;
  private watcher: Watcher | undefined;
  /** Where the piece and the line start in the text. */
  private pieceStart = 0;
  private lineStart = 0;
  /** The prefilter rests for some pieces after one of which it skipped little. */
  private restsFor = 0;
  private skipped = 0;

  constructor(
    private readonly machine: Machine,
    tree: Regex,
    { listed = 0, watcher }: ScanSettings,
  ) {
    const window = requiredWindow(tree);
    this.prefilter = window.length > 0 ? new Prefilter(window) : undefined;
    this.shortest = shortestMatch(tree);
    this.listed = listed;
    this.watcher = watcher;
  }

  read(bytes: Uint8Array): void {
    const { machine } = this;
    const end = bytes.length;
    this.skipped = 0;
    for (let at = 0; at < end; at++) {
      if (!this.isInLine) {
        if (this.watcher && !this.watcher.isActive) this.watcher = undefined;
        if (!this.watcher) at = this.nextHopefulLine(bytes, at);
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
    this.restsFor = this.restsFor > 0 ? this.restsFor - 1 : this.skipped < end / 3 ? RESTING_PIECES : 0;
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

  /** Skips lines that are too short or lack the required bytes. A line that the piece cuts off is never skipped. */
  private nextHopefulLine(bytes: Uint8Array, start: number): number {
    let at = start;
    for (;;) {
      if (this.prefilter && this.restsFor === 0) {
        const from = at;
        at = this.prefilter.find(bytes, from);
        while (at > from && bytes[at - 1] !== LINE_FEED) at--;
        this.skipped += at - from;
      }
      if (this.shortest < SHORTEST_WORTH_CHECKING) return at;
      const lineEnd = bytes.indexOf(LINE_FEED, at);
      if (lineEnd < 0 || lineEnd - at >= this.shortest) return at;
      at = lineEnd + 1;
    }
  }
}

import { NerodeError } from '../../core/errors';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Source } from '../../core/source';
import type { Payload, Totals, Traffic } from '../../fpga/traffic';
import { narrowToPayload } from './layers';
import { type FrameVisitor, type RecordReader, recordReaderOf } from './records';
import { PIECE_BYTES, Window } from './window';

/** A .pcap or .pcapng file. Only its start is checked now; each pass reads it again, a piece at a time. */
export function readCapture(source: Source, run: Run, pieceBytes = PIECE_BYTES): Traffic {
  const capture = new Capture(source, pieceBytes);
  capture.forEach(
    run,
    () => {},
    () => true,
  );
  return capture;
}

class Capture implements Traffic {
  readonly warnings = new Set<string>();
  private readonly readRecords: RecordReader;

  constructor(
    private readonly source: Source,
    private readonly pieceBytes: number,
  ) {
    this.readRecords = recordReaderOf(new Window(source, 4));
  }

  get byteCount(): number {
    return this.source.size;
  }

  forEach(run: Run, visit: (payload: Payload) => void, isDone?: () => boolean): Totals {
    const window = new Window(this.source, this.pieceBytes);
    const frame: Payload = { bytes: window.bytes, start: 0, end: 0, packet: 0 };
    let payloads = 0;
    const visitFrame: FrameVisitor = (start, end, link) => {
      if (isDone?.()) return false;
      run.grow('packets', ++frame.packet, Infinity);
      frame.bytes = window.bytes;
      frame.start = start;
      frame.end = end;
      if (narrowToPayload(frame, link)) {
        payloads++;
        visit(frame);
      }
      return true;
    };
    try {
      if (!this.readRecords(window, visitFrame, run)) {
        const name = this.source.name.replace(/^.*[/\\]/, '');
        this.warnings.add(
          `${name} is cut off after ${plural(frame.packet, 'whole packet')}; the incomplete record is left out.`,
        );
      }
    } catch (error) {
      if (error instanceof NerodeError && (error.kind === 'input' || error.kind === 'unsupported'))
        error.file ??= this.source.name;
      throw error;
    }
    for (const warning of this.warnings) run.warn(warning);
    return { packets: frame.packet, payloads };
  }
}

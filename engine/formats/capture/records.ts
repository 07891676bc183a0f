// The two containers of captured frames.
import { inputError, type NerodeError } from '../../core/errors';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { type Link, linkOf } from './layers';
import type { Window } from './window';

/** Is given a frame's place in the window. It returns false to end the reading. */
export type FrameVisitor = (start: number, end: number, link: Link) => boolean;

/** Returns false if the file ends inside a record. */
export type RecordReader = (window: Window, visit: FrameVisitor, run: Run) => boolean;

const PCAP_MAGICS = [0xa1b2c3d4, 0xa1b23c4d];
const PCAP_HEADER_BYTES = 24;
const RECORD_HEADER_BYTES = 16;
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const [SECTION, INTERFACE, OLD_PACKET, SIMPLE_PACKET, PACKET] = [0x0a0d0d0a, 1, 2, 3, 6];
const LEAST_BLOCK_BYTES = new Map([
  [SECTION, 28],
  [INTERFACE, 20],
  [OLD_PACKET, 32],
  [SIMPLE_PACKET, 16],
  [PACKET, 32],
]);
/** No capture tool writes a frame near this size, so a larger length is damage and not a cut. */
const MAX_RECORD_BYTES = 2 ** 26;

function damage(offset: number, problem: string): NerodeError {
  return inputError(`The capture is damaged at byte ${formatCount(offset)}: ${problem}.`);
}

/** Tells the container by the file's first bytes, whatever its name. */
export function recordReaderOf(window: Window): RecordReader {
  const at = window.load(0, 4);
  const isPcap = at >= 0 && window.adoptOrder(at, PCAP_MAGICS);
  if (isPcap || (at >= 0 && window.u32(at) === SECTION)) {
    if (window.fileSize < PCAP_HEADER_BYTES) throw inputError('The capture ends inside its file header.');
    return isPcap ? readPcap : readPcapng;
  }
  const isGzip = at >= 0 && window.bytes[at] === 0x1f && window.bytes[at + 1] === 0x8b;
  throw inputError(
    isGzip
      ? 'The capture is compressed with gzip. Unpack it first.'
      : 'This is not a packet capture: it does not begin with the magic number of pcap or pcapng.',
  );
}

function readPcap(window: Window, visit: FrameVisitor): boolean {
  const header = window.load(0, PCAP_HEADER_BYTES);
  window.adoptOrder(header, PCAP_MAGICS);
  const link = linkOf(window.u32(header + 20) & 0xffff);
  for (let offset = PCAP_HEADER_BYTES; offset < window.fileSize; ) {
    const at = window.load(offset, RECORD_HEADER_BYTES);
    if (at < 0) return false;
    const length = window.u32(at + 8);
    if (length > MAX_RECORD_BYTES) throw damage(offset, `a packet claims ${formatCount(length)} bytes`);
    const start = window.load(offset + RECORD_HEADER_BYTES, length);
    if (start < 0) return false;
    if (!visit(start, start + length, link)) break;
    offset += RECORD_HEADER_BYTES + length;
  }
  return true;
}

function readPcapng(window: Window, visit: FrameVisitor, run: Run): boolean {
  let interfaces: { linkType: number; snapLength: number }[] = [];
  for (let offset = 0, length = 0; offset < window.fileSize; offset += length) {
    run.tick();
    const head = window.load(offset, 12);
    if (head < 0) return false;
    const type = window.u32(head);
    if (type === SECTION && !window.adoptOrder(head + 8, [BYTE_ORDER_MAGIC]))
      throw damage(offset, 'a section has no byte-order mark');
    length = window.u32(head + 4);
    const least = LEAST_BLOCK_BYTES.get(type);
    if (length % 4 !== 0 || length < (least ?? 12) || (least && length > MAX_RECORD_BYTES))
      throw damage(offset, `a block claims ${formatCount(length)} bytes`);
    if (offset + length > window.fileSize) return false;
    if (least === undefined) continue;

    const at = window.load(offset, length);
    if (at < 0) return false;
    if (window.u32(at + length - 4) !== length) throw damage(offset, 'the two lengths of a block differ');
    if (type === SECTION) interfaces = [];
    else if (type === INTERFACE)
      interfaces.push({ linkType: window.u16(at + 8), snapLength: window.u32(at + 12) });
    else {
      const isSimple = type === SIMPLE_PACKET;
      const source = interfaces.at(isSimple ? 0 : type === PACKET ? window.u32(at + 8) : window.u16(at + 8));
      if (!source) throw damage(offset, 'a packet names an interface that was not described');
      const start = at + (isSimple ? 12 : 28);
      const end =
        start +
        (isSimple ? Math.min(window.u32(at + 8), source.snapLength || Infinity) : window.u32(at + 20));
      if (end > at + length - 4) throw damage(offset, 'a packet is longer than its block');
      if (!visit(start, end, linkOf(source.linkType))) break;
    }
  }
  return true;
}

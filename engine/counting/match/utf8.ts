import { encodingOf, type Source } from '../../core/source';

export const LINE_FEED = 10;
const REPLACEMENT = 0xfffd;
const PIECE_BYTES = 2 ** 17;

function announcedLength(lead: number): number {
  return lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The bytes of the character at this place. As in TextDecoder, a broken one ends before the byte that breaks it. */
export function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const end = Math.min(at + announcedLength(lead), bytes.length);
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let next = at + 1;
  for (; next < end && bytes[next] >= low && bytes[next] <= high; next++) {
    low = 0x80;
    high = 0xbf;
  }
  return next - at;
}

export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const length = characterLength(bytes, at);
  if (length === 1 || length < announcedLength(lead)) return REPLACEMENT;
  let codePoint = lead & (0x7f >> length);
  for (let next = at + 1; next < at + length; next++) codePoint = (codePoint << 6) | (bytes[next] & 0x3f);
  return codePoint;
}

/** The start of the line that has this place, or `earliest` if that is later. */
export function lineStartBefore(bytes: Uint8Array, place: number, earliest: number): number {
  let at = place;
  while (at > earliest && bytes[at - 1] !== LINE_FEED) at--;
  return at;
}

/** The file as UTF-8 without its byte order mark, in pieces that split no character. Each may overwrite the last. */
export function* utf8Pieces(source: Source, pieceBytes = PIECE_BYTES): Generator<Uint8Array> {
  const head = source.read(0, 4);
  const encoding = encodingOf(head);
  if (encoding !== 'utf-8') {
    const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
    for (let offset = 0; offset < source.size; offset += pieceBytes) {
      const stream = offset + pieceBytes < source.size;
      yield encoder.encode(decoder.decode(source.read(offset, pieceBytes), { stream }));
    }
    return;
  }
  let offset = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
  const buffer = new Uint8Array(source.readInto ? pieceBytes : 0);
  while (offset < source.size) {
    const bytes = source.readInto?.(offset, buffer) ?? source.read(offset, pieceBytes);
    if (bytes.length === 0) return;
    const length = bytes.length < pieceBytes ? bytes.length : wholeLength(bytes);
    // One class of array keeps the hot loops monomorphic, whatever the source hands out.
    yield new Uint8Array(bytes.buffer, bytes.byteOffset, length);
    offset += length;
  }
}

/** A piece ends with a line where it can, since a line that it cuts off cannot be skipped. */
function wholeLength(bytes: Uint8Array): number {
  const half = bytes.length >> 1;
  const lineStart = lineStartBefore(bytes, bytes.length, half);
  if (lineStart > half) return lineStart;
  for (let at = bytes.length - 1; at > 0 && at >= bytes.length - 3; at--) {
    if (at + announcedLength(bytes[at]) > bytes.length) return at;
  }
  return bytes.length;
}

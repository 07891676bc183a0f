import type { Source } from '../../core/source';
import { LINE_FEED, utf8Pieces } from './utf8';

export interface Line {
  line: number;
  text: string;
}

const LONGEST_LINE_BYTES = 1_000;

/** Numbers and reads the lines that start at these places. A second pass does it, so that the scan counts no lines. */
export function linesAt(source: Source, starts: readonly number[]): Line[] {
  const found: Line[] = [];
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let line = 1;
  let lineStart = 0;
  let pieceStart = 0;
  let kept: number[] = [];
  const endLine = (): void => {
    if (lineStart !== starts[found.length]) return;
    const text = decoder.decode(Uint8Array.from(kept.slice(0, LONGEST_LINE_BYTES)));
    found.push({ line, text: kept.length > LONGEST_LINE_BYTES ? `${text.replace(/\uFFFD$/, '')}…` : text });
    kept = [];
  };
  for (const bytes of starts.length > 0 ? utf8Pieces(source) : []) {
    for (let at = 0; at < bytes.length; ) {
      const feed = bytes.indexOf(LINE_FEED, at);
      const end = feed < 0 ? bytes.length : feed;
      if (lineStart === starts[found.length])
        kept.push(...bytes.subarray(at, Math.min(end, at + LONGEST_LINE_BYTES + 1 - kept.length)));
      if (feed < 0) break;
      endLine();
      if (found.length === starts.length) return found;
      at = feed + 1;
      line++;
      lineStart = pieceStart + at;
    }
    pieceStart += bytes.length;
  }
  endLine();
  return found;
}

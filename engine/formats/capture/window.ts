import type { Source } from '../../core/source';

export const PIECE_BYTES = 2 ** 20;

/** The piece of a file that is being read. Payloads point into it, so nothing is copied. */
export class Window {
  bytes: Uint8Array = new Uint8Array();
  isLittleEndian = true;
  private view: DataView = new DataView(this.bytes.buffer);
  private start = 0;

  constructor(
    private readonly source: Source,
    private readonly pieceBytes: number,
  ) {}

  get fileSize(): number {
    return this.source.size;
  }

  /** Where in `bytes` the file's `length` bytes from `offset` are, or -1 if the file ends before they do. */
  load(offset: number, length: number): number {
    if (offset + length > this.source.size) return -1;
    if (offset < this.start || offset + length > this.start + this.bytes.length) {
      this.bytes = this.source.read(offset, Math.max(length, this.pieceBytes));
      this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
      this.start = offset;
      if (this.bytes.length < length) return -1;
    }
    return offset - this.start;
  }

  u16(at: number): number {
    return this.view.getUint16(at, this.isLittleEndian);
  }

  u32(at: number): number {
    return this.view.getUint32(at, this.isLittleEndian);
  }

  /** Takes the byte order in which one of the magic numbers stands at `at`. Returns whether there is such an order. */
  adoptOrder(at: number, magics: readonly number[]): boolean {
    this.isLittleEndian = magics.includes(this.view.getUint32(at, true));
    return magics.includes(this.u32(at));
  }
}

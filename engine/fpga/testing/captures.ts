// Builds captures, a layer at a time.
type Bytes = readonly number[];

export const u16 = (value: number): number[] => [value >> 8, value & 255];
export const zeros = (count: number): number[] => Array<number>(count).fill(0);

export const udp = (payload: Iterable<number>): number[] => [...zeros(8), ...payload];

export function tcp(payload: Iterable<number>, options: Bytes = []): number[] {
  return [...zeros(12), (5 + options.length / 4) << 4, ...zeros(7), ...options, ...payload];
}

export function ipv4(protocol: number, body: Bytes, { options = 0, fragment = 0 } = {}): number[] {
  const length = 20 + options;
  const fields = [0x40 + length / 4, 0, ...u16(length + body.length), 0, 0, ...u16(fragment), 64, protocol];
  return [...fields, ...zeros(10 + options), ...body];
}

export function ipv6(next: number, body: Bytes): number[] {
  return [0x60, 0, 0, 0, ...u16(body.length), next, 64, ...zeros(32), ...body];
}

export const ethernet = (type: number, body: Bytes): number[] => [...zeros(12), ...u16(type), ...body];

function words(values: Bytes, isLittle: boolean): number[] {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (const [index, value] of values.entries()) view.setUint32(4 * index, value, isLittle);
  return [...new Uint8Array(view.buffer)];
}

export function pcap(frames: readonly Bytes[], linkType = 1, isLittle = true): Uint8Array {
  const header = words([0xa1b2c3d4, isLittle ? 0x40002 : 0x20004, 0, 0, 65535, linkType], isLittle);
  const records = frames.flatMap((frame) => [
    ...words([0, 0, frame.length, frame.length], isLittle),
    ...frame,
  ]);
  return Uint8Array.from([...header, ...records]);
}

/** One section, with an unknown block, and enhanced and simple packets in turn. */
export function pcapng(frames: readonly Bytes[], linkType = 1, isLittle = true): Uint8Array {
  const block = (type: number, fields: Bytes, data: Bytes = []): number[] => {
    const body = [...words(fields, isLittle), ...data, ...zeros(-data.length & 3)];
    return [...words([type, body.length + 12], isLittle), ...body, ...words([body.length + 12], isLittle)];
  };
  const firstHalf = (value: number): number => (isLittle ? value : value << 16);
  return Uint8Array.from([
    ...block(0x0a0d0d0a, [0x1a2b3c4d, firstHalf(1), 0xffffffff, 0xffffffff]),
    ...block(1, [firstHalf(linkType), 0]),
    ...block(0xbad, [1, 2, 3]),
    ...frames.flatMap((frame, index) =>
      index % 2 === 0
        ? block(6, [0, 0, 0, frame.length, frame.length], frame)
        : block(3, [frame.length], frame),
    ),
  ]);
}

export function captureOf(payloads: readonly Iterable<number>[]): Uint8Array {
  return pcap(payloads.map((payload) => ethernet(0x0800, ipv4(17, udp(payload)))));
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NerodeError } from '../../core/errors';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { sourceOf } from '../../core/source';
import {
  captureOf,
  ethernet,
  ipv4,
  ipv6,
  pcap,
  pcapng,
  tcp,
  u16,
  udp,
  zeros,
} from '../../fpga/testing/captures';
import { bytesOf } from '../../fpga/testing/random';
import { keep } from '../../fpga/traffic';
import { readCapture } from './read';

function read(bytes: Uint8Array, pieceBytes?: number) {
  const run = new Run();
  const texts: string[] = [];
  const capture = readCapture(sourceOf('a.pcap', bytes), run, pieceBytes);
  const { packets } = capture.forEach(run, (payload) =>
    texts.push(String.fromCharCode(...keep(payload).bytes)),
  );
  return { texts, packets, warnings: run.warnings };
}

const hello = bytesOf('hello');
const datagram = ipv4(17, udp(hello));
const frame = ethernet(0x0800, datagram);

test.each<[string, number, number[]]>([
  ['Ethernet padding', 1, [...frame, ...zeros(9)]],
  ['two VLAN tags', 1, ethernet(0x88a8, [0, 1, ...u16(0x8100), 0, 2, ...u16(0x0800), ...datagram])],
  ['IPv4 and TCP options', 101, ipv4(6, tcp(hello, zeros(8)), { options: 4 })],
  ['a first fragment', 228, ipv4(17, udp(hello), { fragment: 0x2000 })],
  ['a total length of 0', 228, datagram.with(3, 0)],
  [
    'IPv6 extensions',
    229,
    ipv6(0, [51, 1, ...zeros(14), 44, 1, ...zeros(10), 6, ...zeros(7), ...tcp(hello)]),
  ],
  ['loopback', 0, [2, 0, 0, 0, ...datagram]],
  ['Linux cooked', 113, [...zeros(14), ...u16(0x0800), ...datagram]],
  ['Linux cooked, version 2', 276, [...u16(0x86dd), ...zeros(18), ...ipv6(17, udp(hello))]],
])('finds the payload under %s', (_, linkType, bytes) => {
  expect(read(pcap([bytes], linkType)).texts).toEqual(['hello']);
});

test('later fragments, other protocols and cut headers have no payload', () => {
  const frames = [
    ethernet(0x0800, ipv4(17, udp(hello), { fragment: 1 })),
    ethernet(0x86dd, ipv6(44, [17, 0, 0, 8, ...zeros(4), ...udp(hello)])),
    ethernet(0x0800, ipv4(1, udp(hello))),
    ethernet(0x0806, datagram),
    ...range(frame.length - hello.length + 1).map((length) => frame.slice(0, length)),
  ];
  expect(read(pcap([...frames, frame.slice(0, -2)]))).toMatchObject({
    texts: ['hel'],
    packets: frames.length + 1,
  });
});

test('both containers and byte orders read alike, in pieces of any size', () => {
  const anyTexts = fc.array(fc.string({ minLength: 1 }));
  fc.assert(
    fc.property(
      anyTexts,
      fc.constantFrom(pcap, pcapng),
      fc.boolean(),
      fc.nat(200),
      (texts, container, isLittle, piece) => {
        const frames = texts.map((text) => ethernet(0x0800, ipv4(6, tcp(bytesOf(text)))));
        expect(read(container(frames, 1, isLittle), piece)).toEqual({
          texts,
          packets: texts.length,
          warnings: [],
        });
      },
    ),
  );
});

test('a new section resets the byte order and the interfaces', () => {
  const both = Uint8Array.from([...pcapng([frame], 1, true), ...pcapng([datagram], 101, false)]);
  expect(read(both).texts).toEqual(['hello', 'hello']);
});

test.each([pcap, pcapng])('a cut-off capture keeps its whole packets, with a warning', (container) => {
  const whole = container([frame, frame]);
  for (let length = container([frame]).length + 1; length < whole.length; length++) {
    expect(read(whole.subarray(0, length))).toMatchObject({
      texts: ['hello'],
      warnings: [expect.stringContaining('cut off after 1 whole packet')],
    });
  }
});

test('a wrong file gets a clear error', () => {
  expect(() => read(bytesOf('Just some text, and no capture.'))).toThrow('not a packet capture');
  expect(() => read(pcap([frame], 105))).toThrow('link type 105');
  expect(() => read(pcap([frame]).with(35, 0x7f))).toThrow('damaged at byte 24');
  expect(() => read(pcap([]).subarray(0, 10))).toThrow('ends inside its file header');
});

test('damage anywhere gives an answer or a refusal', () => {
  fc.assert(
    fc.property(fc.constantFrom(pcap, pcapng), fc.nat(), fc.nat(255), (container, place, byte) => {
      const bytes = container([frame, frame]);
      try {
        read(bytes.with(place % bytes.length, byte));
      } catch (error) {
        return error instanceof NerodeError;
      }
      return true;
    }),
    { numRuns: 1000 },
  );
});

test('no more than a piece is read at a time', () => {
  const source = sourceOf('a.pcap', captureOf(range(300).map(() => hello)));
  const lengths: number[] = [];
  const watched = {
    ...source,
    read: (offset: number, length: number) => source.read(offset, (lengths[lengths.length] = length)),
  };
  expect(readCapture(watched, new Run(), 500).forEach(new Run(), () => {}).payloads).toBe(300);
  expect(Math.max(...lengths)).toBe(500);
});

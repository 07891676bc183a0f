// From a captured frame down to its TCP or UDP payload. All fields are big-endian.
import { unsupportedError } from '../../core/errors';
import type { Payload } from '../../fpga/traffic';

/** Where a link layer has its EtherType, if it has one, and its data. */
export interface Link {
  typeAt?: number;
  dataAt: number;
}

const RAW_IP: Link = { dataAt: 0 };
const LINKS = new Map<number, Link>([
  [0, { dataAt: 4 }],
  [1, { typeAt: 12, dataAt: 14 }],
  [101, RAW_IP],
  [113, { typeAt: 14, dataAt: 16 }],
  [228, RAW_IP],
  [229, RAW_IP],
  [276, { typeAt: 0, dataAt: 20 }],
]);

const VLAN_TYPES = [0x8100, 0x88a8, 0x9100];
const [IPV4_TYPE, IPV6_TYPE] = [0x0800, 0x86dd];
const [HOP_BY_HOP, TCP, UDP, ROUTING, FRAGMENT, AUTHENTICATION, DESTINATION] = [0, 6, 17, 43, 44, 51, 60];

export function linkOf(type: number): Link {
  const link = LINKS.get(type);
  if (link) return link;
  throw unsupportedError(
    `The capture has link type ${type}, which is not supported. Ethernet, Linux cooked, raw IP and loopback are.`,
  );
}

function u16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

/** Narrows `frame` to its payload, and returns whether there is one. */
export function narrowToPayload(frame: Payload, { typeAt, dataAt }: Link): boolean {
  const { bytes, start, end } = frame;
  let at = start + dataAt;
  if (at >= end) return false;
  let version = bytes[at] >> 4;
  if (typeAt !== undefined) {
    let type = u16(bytes, start + typeAt);
    for (; at + 4 <= end && VLAN_TYPES.includes(type); at += 4) type = u16(bytes, at + 2);
    version = type === IPV4_TYPE ? 4 : type === IPV6_TYPE ? 6 : 0;
  }
  return version === 4 ? insideIpv4(frame, at) : version === 6 && insideIpv6(frame, at);
}

function insideIpv4(frame: Payload, at: number): boolean {
  const { bytes } = frame;
  const headerLength = 4 * (bytes[at] & 15);
  if (at + 20 > frame.end || headerLength < 20 || (u16(bytes, at + 6) & 0x1fff) !== 0) return false;
  // Cutting at the total length drops the link's padding. Segmentation offload leaves it 0.
  const totalLength = u16(bytes, at + 2);
  if (totalLength > 0) frame.end = Math.min(frame.end, at + totalLength);
  return insideTransport(frame, at + headerLength, bytes[at + 9]);
}

function insideIpv6(frame: Payload, start: number): boolean {
  const { bytes } = frame;
  if (start + 40 > frame.end) return false;
  const payloadLength = u16(bytes, start + 4);
  if (payloadLength > 0) frame.end = Math.min(frame.end, start + 40 + payloadLength);
  let header = bytes[start + 6];
  for (let at = start + 40; at + 8 <= frame.end; ) {
    let length: number;
    if (header === HOP_BY_HOP || header === ROUTING || header === DESTINATION)
      length = 8 * (bytes[at + 1] + 1);
    else if (header === AUTHENTICATION) length = 4 * (bytes[at + 1] + 2);
    else if (header === FRAGMENT && u16(bytes, at + 2) >> 3 === 0) length = 8;
    else return insideTransport(frame, at, header);
    header = bytes[at];
    at += length;
  }
  return false;
}

function insideTransport(frame: Payload, at: number, protocol: number): boolean {
  if (protocol === UDP) frame.start = at + 8;
  else if (protocol === TCP && at + 20 <= frame.end && frame.bytes[at + 12] >> 4 >= 5)
    frame.start = at + 4 * (frame.bytes[at + 12] >> 4);
  else return false;
  return frame.start < frame.end;
}

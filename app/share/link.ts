import { restore, type Saved, Unreadable } from '../workspace/restore';

export const LINK_PREFIX = '#link=';
/** A short link can unpack to gigabytes, so unpacking stops here. */
export const MAX_LINK_BYTES = 4 * 2 ** 20;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 0x2000)
    binary += String.fromCharCode(...bytes.subarray(at, at + 0x2000));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** The fragment of a link: JSON, deflated with a checksum, in URL-safe base64. */
export async function packLink(saved: Saved): Promise<string> {
  const json = new Blob([JSON.stringify(saved)]);
  if (json.size > MAX_LINK_BYTES)
    throw new Error('These documents are too large for a link. Use "Export workspace".');
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  return (
    LINK_PREFIX +
    toBase64(new Uint8Array(packed)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  );
}

export async function unpackLink(fragment: string): Promise<Saved> {
  let size = 0;
  const capped = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_LINK_BYTES) controller.error(new RangeError());
      else controller.enqueue(chunk);
    },
  });
  let data: unknown;
  try {
    const packed = fromBase64(fragment.slice(LINK_PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    data = await new Response(
      new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(capped),
    ).json();
  } catch {
    throw new Unreadable(
      size > MAX_LINK_BYTES
        ? `This link unpacks to more than ${MAX_LINK_BYTES / 2 ** 20} MiB and was not opened.`
        : 'This link is damaged and cannot be opened. It may have been cut off when it was copied.',
    );
  }
  return restore(data, 'This link');
}

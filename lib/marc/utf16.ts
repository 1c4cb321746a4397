import { type Chunks, concat } from './bytes.ts';
import { UNREADABLE } from './iso2022.ts';

/** By the byte-order mark or, without one, by the zero bytes that ASCII tags and markup leave in every second place. */
export function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 512);
  const zeros = (parity: number): number => start.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, start.length / 16)) return undefined;
  return odd > 4 * even ? 'utf-16le' : even > 4 * odd ? 'utf-16be' : undefined;
}

const encoder = new TextEncoder();
const INVALID = Uint8Array.of(0xff);

/** What was unreadable stays so, and is then reported with its record. */
function encode(text: string): Uint8Array {
  return concat(
    text.split(UNREADABLE).flatMap((part, at) => (at ? [INVALID, encoder.encode(part)] : [encoder.encode(part)])),
  );
}

export async function* utf16ToUtf8(chunks: Chunks, order: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(order);
  for await (const chunk of chunks) yield encode(decoder.decode(chunk, { stream: true }));
  yield encode(decoder.decode());
}

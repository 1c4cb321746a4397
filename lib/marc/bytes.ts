export type Chunks = AsyncIterable<Uint8Array>;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Smaller pieces are joined, so that a judgement on one has enough to go by. */
export const MIN_PIECE = 64 * 1024;
/** Larger ones are cut, so that a batch's records are let go while they are young and cheap to collect. */
const MAX_PIECE = 512 * 1024;

export function concat(parts: Uint8Array[]): Uint8Array {
  const filled = parts.filter(({ length }) => length);
  if (filled.length < 2) return filled[0] ?? NO_BYTES;
  const whole = new Uint8Array(filled.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const part of filled) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** One character for each byte, to match patterns on. TextDecoder's 'latin1' is Windows-1252, which moves some. */
export function byteText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192));
  }
  return text;
}

export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      // A plain view: Node's Buffer is a subclass whose methods differ and are slower.
      yield new Uint8Array(next.value.buffer, next.value.byteOffset, next.value.byteLength);
    }
  } finally {
    // Stops a download that is no longer wanted. A stream that failed has already thrown its error.
    reader.cancel().catch(() => undefined);
  }
}

/** Bytes that can be looked at before they are taken. Iterating takes all that is left, in pieces of a handy size. */
export class ByteSource implements Chunks {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private held = NO_BYTES;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next `size` bytes, or fewer at the end. */
  async peek(size: number): Promise<Uint8Array> {
    const parts = [this.held];
    for (let total = this.held.length; total < size; ) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      total += next.value.length;
    }
    this.held = concat(parts);
    return this.held.subarray(0, size);
  }

  async take(size: number): Promise<Uint8Array> {
    const bytes = await this.peek(size);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    while ((await this.peek(MIN_PIECE)).length) yield await this.take(Math.min(this.held.length, MAX_PIECE));
  }
}

import { type ByteSource, concat, MIN_PIECE, NO_BYTES } from './bytes.ts';
import { decoderFor, labelOf, type ReadOptions, unreadableIn } from './encodings.ts';
import { guessEncoding } from './guess-encoding.ts';
import { UNREADABLE } from './iso2022.ts';
import { type Decode, decodeUtf8 } from './iso2709.ts';
import { type ReadItem, type TextReader, textOf } from './items.ts';
import { checkUtf8, isFlawedUtf8, viewOf } from './utf8.ts';

/** How far to look past the first bytes that are not UTF-8, for more of them to judge by. */
const LOOK_AHEAD = 16 * MIN_PIECE;

/** A place to cut that is not inside a character: after a line end or a space, or else before a UTF-8 sequence. */
function safeEnd(bytes: Uint8Array): number {
  const from = Math.max(0, bytes.length - MIN_PIECE);
  const tail = bytes.subarray(from);
  const end = tail.lastIndexOf(0x0a) + 1 || tail.lastIndexOf(0x20) + 1;
  return (
    from +
    (end ||
      Math.max(
        0,
        tail.findLastIndex((byte) => (byte & 0xc0) !== 0x80),
      ) ||
      tail.length)
  );
}

/** Reads UTF-8 until the bytes prove to be something else. All before that was ASCII, so nothing needs reading again. */
class TextTranscoder {
  encoding = 'utf-8';
  hasUtf8 = false;
  hasUnreadable = false;
  private legacy: Decode | undefined;
  private readonly source: ByteSource;
  private readonly declared: string | undefined;
  private readonly options: ReadOptions;

  constructor(source: ByteSource, declared: string | undefined, options: ReadOptions) {
    this.source = source;
    this.declared = declared;
    this.options = options;
  }

  async decode(bytes: Uint8Array, rest: Uint8Array): Promise<string> {
    if (!this.legacy) {
      const verdict = checkUtf8(viewOf(bytes), 0, bytes.length);
      this.hasUtf8 ||= verdict === 'utf-8';
      if (verdict === 'ascii' || verdict === 'utf-8') return decodeUtf8(bytes);
      const encoding = this.options.encoding ?? (await this.choose(bytes, rest, verdict === 'escaped'));
      if (encoding !== 'utf-8') this.legacy = await decoderFor(encoding, this.options);
      this.encoding = encoding;
    }
    const text = (this.legacy ?? decodeUtf8)(bytes);
    this.hasUnreadable ||= text.includes(UNREADABLE);
    return text;
  }

  private async choose(bytes: Uint8Array, rest: Uint8Array, isEscaped: boolean): Promise<string> {
    if (this.hasUtf8 || (!isEscaped && isFlawedUtf8(bytes))) return 'utf-8';
    if (this.declared) return this.declared;
    const ahead = concat([bytes, rest, await this.source.peek(LOOK_AHEAD)]);
    if (!isEscaped && isFlawedUtf8(ahead)) return 'utf-8';
    const encoding = await guessEncoding([isEscaped ? bytes : ahead], undefined, this.options);
    if (typeof encoding === 'string') return encoding;
    if (isEscaped) return 'utf-8';
    throw encoding;
  }

  /** A record in which decoding left a gap is not passed on. */
  checked(items: ReadItem[]): ReadItem[] {
    if (!this.hasUnreadable) return items;
    return items.map((item) =>
      item.kind === 'record' && textOf(item.parse()).includes(UNREADABLE)
        ? { kind: 'damaged', where: item.where, reason: unreadableIn(this.encoding) }
        : item,
    );
  }
}

/** `declared` is the encoding other than UTF-8 that the file names for itself, if any. */
export async function* readText(
  source: ByteSource,
  reader: TextReader,
  declared: string | undefined,
  options: ReadOptions,
): AsyncGenerator<ReadItem[]> {
  const transcoder = new TextTranscoder(source, declared, options);
  let rest = NO_BYTES;
  const read = async (bytes: Uint8Array): Promise<ReadItem[]> => {
    const text = await transcoder.decode(bytes, rest);
    await reader.prepare?.(text);
    return transcoder.checked(reader.push(text));
  };
  for await (const chunk of source) {
    const bytes = concat([rest, chunk]);
    const end = chunk.length < MIN_PIECE ? bytes.length : safeEnd(bytes);
    rest = bytes.subarray(end);
    yield await read(bytes.subarray(0, end));
  }
  yield await read(rest);
  yield transcoder.checked(reader.end());

  const { encoding, hasUtf8 } = transcoder;
  if (options.encoding || encoding === (declared ?? 'utf-8') || (encoding === 'utf-8' && !hasUtf8)) return;
  const claim = declared ? `it says ${labelOf(declared)}` : 'it does not say so';
  const message = `The file is in ${labelOf(encoding)} and was read that way, though ${claim}.`;
  yield [{ kind: 'notice', where: { record: 1, line: 1 }, message }];
}

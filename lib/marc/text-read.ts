import { type ByteSource, concat, MIN_PIECE, NO_BYTES } from './bytes.ts';
import { decoderFor, labelOf, type ReadOptions, unreadableIn } from './encodings.ts';
import { guessEncoding } from './guess-encoding.ts';
import { UNREADABLE } from './iso2022.ts';
import { type Decode, decodeUtf8 } from './iso2709.ts';
import { type ReadItem, type TextReader, textOf } from './items.ts';
import { checkUtf8, DOUBLED, isFlawedUtf8, viewOf } from './utf8.ts';

/** How far to look past the first bytes that are not UTF-8, for more of them to judge by. */
const LOOK_AHEAD = 16 * MIN_PIECE;

/** Text is decoded this much at a time: larger strings are slow to allocate, and one accent doubles a string's width. */
const TEXT_PIECE = 16 * 1024;

/** A place to cut that is not inside a character: after a line end or a space, or else before a UTF-8 sequence. */
function safeEnd(bytes: Uint8Array): number {
  const from = Math.max(0, bytes.length - TEXT_PIECE);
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
  isDoubled = false;
  private mayBeUnreadable = false;
  private hasUnreadable = false;
  private legacy: Decode | undefined;
  private readonly source: ByteSource;
  private readonly declared: string | undefined;
  private readonly options: ReadOptions;

  constructor(source: ByteSource, declared: string | undefined, options: ReadOptions) {
    this.source = source;
    this.declared = declared;
    this.options = options;
  }

  /** Settles how to decode `bytes`, which `rest` follows. */
  async inspect(bytes: Uint8Array, rest: Uint8Array): Promise<void> {
    if (this.legacy) return;
    const verdict = checkUtf8(viewOf(bytes), 0, bytes.length);
    this.isDoubled ||= verdict === 'doubled';
    this.hasUtf8 ||= verdict === 'utf-8' || this.isDoubled;
    if (verdict !== 'invalid' && verdict !== 'escaped') return;
    this.mayBeUnreadable = true;
    const encoding = this.options.encoding ?? (await this.choose(bytes, rest, verdict === 'escaped'));
    if (encoding !== 'utf-8') this.legacy = await decoderFor(encoding, this.options);
    this.encoding = encoding;
  }

  decode(bytes: Uint8Array): string {
    const text = (this.legacy ?? decodeUtf8)(bytes);
    this.hasUnreadable ||= this.mayBeUnreadable && text.includes(UNREADABLE);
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
  async function* read(bytes: Uint8Array): AsyncGenerator<ReadItem[]> {
    await transcoder.inspect(bytes, rest);

    for (let at = 0; at < bytes.length; ) {
      const piece = bytes.subarray(at, at + TEXT_PIECE);
      const size = at + TEXT_PIECE < bytes.length ? safeEnd(piece) : piece.length;
      const text = transcoder.decode(piece.subarray(0, size));
      if (reader.prepare) await reader.prepare(text);
      yield transcoder.checked(reader.push(text));
      at += size;
    }
  }
  for await (const chunk of source) {
    const bytes = concat([rest, chunk]);
    const end = chunk.length < MIN_PIECE ? bytes.length : safeEnd(bytes);
    rest = bytes.subarray(end);
    yield* read(bytes.subarray(0, end));
  }
  yield* read(rest);
  yield transcoder.checked(reader.end());

  const { encoding, hasUtf8, isDoubled } = transcoder;
  const where = { record: 1, line: 1 };
  if (isDoubled) yield [{ kind: 'notice', where, message: DOUBLED }];
  if (options.encoding || encoding === (declared ?? 'utf-8') || (encoding === 'utf-8' && !hasUtf8)) return;
  const claim = declared ? `it says ${labelOf(declared)}` : 'it does not say so';
  const message = `The file is in ${labelOf(encoding)} and was read that way, though ${claim}.`;
  yield [{ kind: 'notice', where, message }];
}

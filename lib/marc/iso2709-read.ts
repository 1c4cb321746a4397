import { byteText, type Chunks } from './bytes.ts';
import { decoderFor, labelOf, type ReadOptions, unreadableIn } from './encodings.ts';
import { guessEncoding } from './guess-encoding.ts';
import { UNREADABLE } from './iso2022.ts';
import type { Decode } from './iso2709.ts';
import { IsoRecord, IsoSplitter } from './iso2709-split.ts';
import { type ReadItem, recordItem, textOf } from './items.ts';
import { plausibility } from './plausibility.ts';
import { dataFields, subfield } from './record.ts';
import { DOUBLED, isFlawedUtf8, type Utf8Verdict } from './utf8.ts';

/** After the first record that is not UTF-8, records wait until there are this many like it to judge the encoding by... */
const ENOUGH_RECORDS = 200;
/** ...or until this much of the file has passed. */
const MAX_WAIT = 4_000_000;

const CODING_SCHEME = 9;
const BLANK = 0x20;

/** MARC 21 declares its encoding in leader/09. UNIMARC does so in 100 $a/13-16, and its leader/09 means something else. */
function declaredEncoding(item: IsoRecord): string | undefined {
  const record = item.parse((tag) => tag === '100');
  const coded = subfield(dataFields(record, '100')[0], 'a') ?? '';
  const sets = /^\d{8}.{5}(..)(..)/.exec(coded)?.slice(1);
  if (sets) return sets.includes('50') ? 'utf-8' : sets.includes('03') ? 'iso-5426' : undefined;
  return record.leader.charAt(CODING_SCHEME) === ' ' && !/[xy]/.test(record.leader.charAt(6)) ? 'marc-8' : undefined;
}

function isLegacy(item: ReadItem): item is IsoRecord {
  if (!(item instanceof IsoRecord) || item.verdict === 'utf-8' || item.verdict === 'doubled') return false;
  if (item.verdict !== 'ascii') return true;
  // MARC-8 writes a character that it lacks as &#x...;
  const { bytes } = item;
  return bytes[CODING_SCHEME] === BLANK && bytes.includes(0x26) && byteText(bytes).includes('&#x');
}

/** Valid UTF-8 is UTF-8 whatever the leader says. The other records of a file are taken to share one encoding. */
class Transcoder {
  private readonly options: ReadOptions;
  private chosen: { encoding: string; decode: Decode } | undefined;
  private waiting: ReadItem[] = [];
  private legacy: IsoRecord[] = [];
  private waited = 0;
  private utf8Count = 0;
  private hasToldOfLeader = false;
  private hasToldOfDoubling = false;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** `size` is the number of bytes that the items came from, or infinite at the end of the file. */
  async push(items: ReadItem[], size: number): Promise<ReadItem[]> {
    for (const item of items) {
      if (isLegacy(item)) this.legacy.push(item);
      else if (item instanceof IsoRecord && item.verdict !== 'ascii') this.noteUtf8(item);
      this.waiting.push(item);
    }
    if (!this.legacy.length) return this.waiting.splice(0);
    this.waited += size;
    if (!this.chosen && this.legacy.length < ENOUGH_RECORDS && this.waited < MAX_WAIT) return [];
    this.waited = 0;

    const legacy = new Set<ReadItem>(this.legacy);
    const ready = this.chosen ? [] : await this.choose();
    for (const item of this.waiting.splice(0)) {
      if (item instanceof IsoRecord && legacy.has(item)) ready.push(...(await this.transcode(item)));
      else ready.push(item);
    }
    this.legacy = [];
    return ready;
  }

  private noteUtf8(item: IsoRecord): void {
    if (item.verdict === 'doubled' && !this.hasToldOfDoubling) {
      this.hasToldOfDoubling = true;
      this.waiting.push({ kind: 'notice', where: item.where, message: DOUBLED });
    }
    // UNIMARC's declaration has to be parsed, so only the first is. MARC 21's shows in a leader that ends in "4500".
    const isFirst = this.utf8Count++ === 0;
    if (this.hasToldOfLeader || !(isFirst || (item.bytes[CODING_SCHEME] === BLANK && item.bytes[23] === 0x30))) return;
    const declared = declaredEncoding(item);
    if (!declared || declared === 'utf-8') return;
    this.hasToldOfLeader = true;
    const message = `The record says it is in ${labelOf(declared)}, but it is in UTF-8. It and others like it were read as UTF-8.`;
    this.waiting.push({ kind: 'notice', where: item.where, message });
  }

  private async choose(): Promise<ReadItem[]> {
    const telling = this.legacy.filter(({ verdict, bytes }) => verdict !== 'ascii' && !this.isFlawed(verdict, bytes));
    const [first] = telling;
    if (!first) return [];
    const declared = declaredEncoding(first);
    const parts = telling.map(({ bytes }) => bytes);
    const encoding = this.options.encoding ?? (await guessEncoding(parts, declared, this.options));
    if (typeof encoding !== 'string') {
      // A few such records in a file of UTF-8 are damage, and no reason to stop.
      if (this.utf8Count > telling.length) return [];
      throw encoding;
    }
    this.chosen = { encoding, decode: await decoderFor(encoding, this.options) };
    if (this.options.encoding || encoding === declared) return [];
    const message = `The record is in ${labelOf(encoding)}, though it does not say so. It and others like it were read that way.`;
    return [{ kind: 'notice', where: first.where, message }];
  }

  private async transcode({ where, bytes, verdict, parser }: IsoRecord): Promise<ReadItem[]> {
    const chosen =
      verdict === 'invalid' ? this.chosen : { encoding: 'marc-8', decode: await decoderFor('marc-8', this.options) };
    if (!chosen || this.isFlawed(verdict, bytes)) {
      return [{ kind: 'damaged', where, reason: unreadableIn('utf-8') }];
    }
    const record = parser(bytes, undefined, chosen.decode);
    const text = textOf(record);
    if (text.includes(UNREADABLE)) return [{ kind: 'damaged', where, reason: unreadableIn(chosen.encoding) }];
    // The text is Unicode from here on, and an export must not say otherwise.
    if (chosen.encoding === 'marc-8') record.leader = record.leader.replace(/^(.{9}) /, '$1a');
    const item = recordItem(record, where);
    if (this.options.encoding || plausibility(text) >= 0.5) return [item];
    const message = `The record was read as ${labelOf(chosen.encoding)}, and some of its words look garbled.`;
    return [{ kind: 'notice', where, message }, item];
  }

  private isFlawed(verdict: Utf8Verdict, bytes: Uint8Array): boolean {
    return verdict === 'invalid' && !this.options.encoding && isFlawedUtf8(bytes);
  }
}

export async function* readIso2709(chunks: Chunks, options: ReadOptions): AsyncGenerator<ReadItem[]> {
  const splitter = new IsoSplitter();
  const transcoder = new Transcoder(options);
  for await (const chunk of chunks) yield await transcoder.push(splitter.push(chunk), chunk.length);
  yield await transcoder.push(splitter.end(), Number.POSITIVE_INFINITY);
}

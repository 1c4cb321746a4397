// Heading keys straight from UTF-8, for an import, which would otherwise spend most of its time making strings.
// It takes only text whose key is beyond doubt, and gives what `headingKeys` gives. A test holds it to that.
import { numberAt } from '../marc/iso2709.ts';
import { BY_RULES, DROPPED, foldedUnit, mayKeepBreve, SPACE } from './fold.ts';
import { END, MAX_WORDS_LENGTH } from './key.ts';

/** Takes the first `length` bytes, which the next key overwrites. */
export type KeySink = (key: Uint8Array, length: number) => void;

const OPEN = 0x28;
const CLOSE = 0x29;
/** As deep as `filingOf` looks. */
const MAX_DEPTH = 2;
/** For a last letter, the end mark, the role and a year. */
const TAIL_BYTES = 8;

const isDigit = (unit: number): boolean => unit >= 0x30 && unit <= 0x39;
/** Dates, angle brackets and non-sorting marks change what a heading is filed under. */
const needsParsing = (unit: number): boolean => isDigit(unit) || unit === 0x3c || (unit >= 0x80 && unit < 0xa0);

/** Folded words with one space between them. */
class Words {
  readonly bytes = new Uint8Array(MAX_WORDS_LENGTH + TAIL_BYTES);
  length = 0;
  last = SPACE;

  clear(): void {
    this.length = 0;
    this.last = SPACE;
  }

  add(unit: number): void {
    if (unit === SPACE && this.last === SPACE) return;
    if (unit < 0x80) this.bytes[this.length++] = unit;
    else {
      this.bytes[this.length++] = 0xc0 | (unit >> 6);
      this.bytes[this.length++] = 0x80 | (unit & 0x3f);
    }
    this.last = unit;
  }
}

export class QuickKey {
  readonly #words = new Words();
  readonly #core = new Words();
  #depth = 0;
  #year = 0;

  clear(): void {
    this.#words.clear();
    this.#core.clear();
    this.#depth = 0;
    this.#year = 0;
  }

  /** Whether there are words, and no qualifier is open. */
  get isWhole(): boolean {
    return this.#words.length > 0 && this.#depth === 0;
  }

  /** Adds a part of the heading, or says that it cannot. With `isQualifier`, as if it stood in parentheses. */
  addPart(text: Uint8Array, start: number, end: number, isQualifier = false): boolean {
    const words = this.#words;
    const core = this.#core;
    let depth = this.#depth + (isQualifier ? 1 : 0);
    const least = isQualifier ? depth : 0;
    const before = words.length;
    for (let at = start; at < end; ) {
      let unit = text[at++] as number;
      if (unit >= 0xf0) return false;
      if (unit >= 0xe0)
        unit = ((unit & 0x0f) << 12) | (((text[at++] as number) & 0x3f) << 6) | ((text[at++] as number) & 0x3f);
      else if (unit >= 0x80) unit = ((unit & 0x1f) << 6) | ((text[at++] as number) & 0x3f);
      const folded = foldedUnit(unit);
      if (folded === BY_RULES || folded > 0x7ff || needsParsing(unit) || words.length >= MAX_WORDS_LENGTH) return false;
      if (folded === DROPPED) {
        if (mayKeepBreve(words.last)) return false;
        continue;
      }
      words.add(folded);
      if (depth === 0) core.add(folded);
      if (unit === OPEN ? ++depth > MAX_DEPTH : unit === CLOSE && --depth < least) return false;
    }
    words.add(SPACE);
    core.add(SPACE);
    this.#depth = depth - (isQualifier ? 1 : 0);
    return words.length > before;
  }

  /** Takes life dates written "1835-1910" or "1947-", with any comma or stop after them. */
  addLife(text: Uint8Array, start: number, end: number): boolean {
    const last = text[end - 1] === 0x2c || text[end - 1] === 0x2e ? end - 1 : end;
    const born = numberAt(text, start, 4);
    const died = last === start + 9 ? numberAt(text, start + 5, 4) : -1;
    const isLife = end === start + 5 || (died >= born && died < 3000);
    if (!isLife || born < 1000 || born > 1999 || text[start + 4] !== 0x2d || this.#year) return false;
    this.#year = born;
    return true;
  }

  #emit({ bytes, length }: Words, role: number, sink: KeySink): void {
    // The end mark takes the place of the last space.
    let at = length - 1;
    bytes[at++] = END.charCodeAt(0);
    bytes[at++] = role;
    for (let power = this.#year ? 1000 : 0; power >= 1; power /= 10)
      bytes[at++] = 0x30 + (((this.#year / power) | 0) % 10);
    sink(bytes, at);
  }

  /** Gives the keys of a whole heading. `role` is the byte of one of `KEY_ROLES`. */
  emit(role: number, sink: KeySink): void {
    this.#emit(this.#words, role, sink);
    if (this.#core.length > 0 && this.#core.length < this.#words.length) this.#emit(this.#core, role, sink);
  }
}

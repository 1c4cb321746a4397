import type { Answer, Urgency } from '../messages.ts';
import type { AuthorityIndex, StoredRecord } from '../references/authority-index.ts';
import { type BrowseCursor, browse } from '../references/browse.ts';
import { combineIndexes } from '../references/combine.ts';
import { type Ask, type Entry, isPublic, lookUp, visibleEntries } from '../references/look-up.ts';
import { memoryIndex } from '../references/memory-index.ts';
import type { LiveSources } from '../sources/live.ts';
import { sourceNames } from '../sources/registry.ts';
import { StoreError } from '../store/errors.ts';
import type { Settings } from '../store/settings.ts';
import { type Details, detailsOf } from '../wording/details.ts';
import type { HeadingList } from '../wording/display.ts';
import { mark } from '../wording/phrase-reference.ts';
import { wordEntry } from '../wording/word-entry.ts';
import type { Wording } from '../wording/wording.ts';

/** Who asks. */
export interface Reader {
  settings: Settings;
  wording: Wording;
  isPrivate: boolean;
}

export interface Holdings {
  files(): Promise<AuthorityIndex & { fileCount: number }>;
  live: LiveSources;
  sample(): AuthorityIndex;
}

interface Consulted<Value> {
  value: Value;
  isSample: boolean;
  storeFault?: Answer['storeFault'];
}

/** Enough for the full record behind a private window's popover. They go when the background stops. */
const MAX_PRIVATE_RECORDS = 200;

/** A task's end, by which a finished batch has been worded and sent. */
const pass = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** An entry that says what the heading is. One that is merely traced as related still lacks its own record. */
function settles({ match, records, references }: Entry): boolean {
  return match === 'exact' && (records.length > 0 || references.some(({ symbol }) => symbol === '>'));
}

function isSettledByFile(entry: Entry): boolean {
  const own = entry.records.map(({ origin }) => origin);
  return settles(entry) && (own.length > 0 ? own : entry.origins).some(({ kind }) => kind === 'file');
}

/** Answers from the user's files first, then the cache, and only then from a live source. */
export class LookUps {
  readonly #holdings: Holdings;
  #privateRecords: StoredRecord[] = [];
  #isWarm = false;
  #turn = Promise.resolve();

  constructor(holdings: Holdings) {
    this.#holdings = holdings;
  }

  /** Where the files cannot be read, the rest still answers, and the fault is told. */
  async #consult<Value>(
    { settings, isPrivate }: Reader,
    read: (index: AuthorityIndex) => Promise<Value>,
    fetched: StoredRecord[] = [],
  ): Promise<Consulted<Value>> {
    const { files, live, sample } = this.#holdings;
    const held = isPrivate ? this.#privateRecords : fetched;
    const others = live.active(settings) ? [...(held.length > 0 ? [memoryIndex(held)] : []), live.index] : [];
    try {
      const stored = await files();
      const isSample = stored.fileCount === 0 && others.length === 0;
      return { value: await read(isSample ? sample() : combineIndexes([stored, ...others])), isSample };
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      return { value: await read(combineIndexes(others)), isSample: false, storeFault: error.code };
    }
  }

  #entries(asks: Ask[], reader: Reader, fetched?: StoredRecord[]): Promise<Consulted<Entry[][]>> {
    const shown = (entries: Entry[]): Entry[] => visibleEntries(entries, reader.settings.staffMode);
    return this.#consult(reader, async (index) => (await this.#inTurn(index, asks)).map(shown), fetched);
  }

  /** Batches take turns, so that the top of a page is answered before its end. A single heading has someone waiting. */
  #inTurn(index: AuthorityIndex, asks: Ask[]): Promise<Entry[][]> {
    if (asks.length < 2) return lookUp(index, asks);
    const entries = this.#turn.then(() => lookUp(index, asks));
    this.#turn = entries.then(pass, pass);
    return entries;
  }

  /** With `live`, what is not known here goes to the sources that are on. */
  async answer(asks: Ask[], reader: Reader, live?: Urgency): Promise<Answer[]> {
    const { settings, wording, isPrivate } = reader;
    const sources = this.#holdings.live;
    const [{ value: found, storeFault }, states] = await Promise.all([
      this.#entries(asks, reader),
      sources.state(asks, settings),
    ]);
    const worded = ({ use }: Ask, entries: Entry[] = []): Answer => ({
      displays: entries.map((entry) => wordEntry(entry, wording, { use, staff: settings.staffMode })),
      storeFault,
    });

    const answerOne = async (ask: Ask, at: number): Promise<Answer> => {
      const entries = found[at] ?? [];
      if (states[at] === 'fresh' || entries.some(isSettledByFile)) return worded(ask, entries);
      const isCached = entries.some(settles);
      if (!live) return { ...worded(ask, entries), pending: !(isCached && ask.typed) };
      if (isCached) {
        if (!isPrivate) void sources.fetch(ask, settings, { private: false });
        return worded(ask, entries);
      }
      const { records, unavailable } = await sources.fetch(ask, settings, {
        private: isPrivate,
        urgent: live === 'now',
        suffices: async (some) => (await lookUp(memoryIndex(some), [ask])).flat().filter(isPublic).some(settles),
      });
      if (isPrivate) this.#privateRecords = [...records, ...this.#privateRecords].slice(0, MAX_PRIVATE_RECORDS);
      return { ...worded(ask, (await this.#entries([ask], reader, records)).value[0]), unavailable };
    };
    return Promise.all(asks.map(answerOne));
  }

  /** Opens the files and compiles the matcher, for a page that is about to ask. */
  warmUp(reader: Reader): void {
    if (this.#isWarm) return;
    this.#isWarm = true;
    const ask = async ({ lines }: HeadingList): Promise<unknown> =>
      this.answer(
        lines.slice(0, 3).map(({ heading }) => ({ text: heading.text })),
        reader,
      );
    // A fault shows in the page's own look-up.
    this.browse('m', undefined, reader)
      .then(ask)
      .catch(() => {});
  }

  async details(ask: Ask, reader: Reader): Promise<Details[]> {
    const [entries = []] = (await this.#entries([ask], reader)).value;
    return entries.map((entry) => detailsOf(entry, reader.wording));
  }

  async browse(text: string, cursor: BrowseCursor | undefined, reader: Reader): Promise<HeadingList> {
    const { value, ...rest } = await this.#consult(reader, (index) => browse(index, text, cursor));
    const lines = value.lines.map(({ heading, see, matches }) => ({
      heading: mark(heading),
      see: see.map(mark),
      matches,
    }));
    return { ...value, ...rest, lines, sources: sourceNames(reader.settings) };
  }
}

import type { Authority, Tracing } from '../authority/authority.ts';
import { interpret } from '../authority/interpret.ts';
import { identityKey } from '../authority/keys.ts';
import { parsedForms, sameHeading } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import { type Identifier, isPublicScheme, sameIdentifier } from '../headings/identifiers.ts';
import { END, KEY_ROLES, keyWords, keyYear, numberKey, splitKey } from '../headings/key.ts';
import type { Filing } from '../headings/parse.ts';
import type { AuthorityIndex, KeyRange, Posting, StoredRecord } from './authority-index.ts';
import { batched } from './batch.ts';
import type { KnownRecord } from './entry.ts';
import { supersedes } from './supersede.ts';

/** Nearly every heading has fewer postings than this, and so costs one range. */
const FIRST_LOOK = 48;
/** Namesakes, and the narrower terms of the broadest subjects, fit. A university's every employee does not. */
const CROWDED_LOOK = 400;

export interface Found {
  records: KnownRecord[];
  truncated: boolean;
}

export interface Traced {
  from: KnownRecord;
  tracing: Tracing;
}

export function authorisedForms({ names }: Authority): Heading[] {
  return names.filter(({ role }) => role === 'authorised').map(({ heading }) => heading);
}

/** A number in no public scheme means something only within its own file. */
function isLinkTo(link: Identifier, from: KnownRecord, to: KnownRecord): boolean {
  const inScope = isPublicScheme(link.scheme) || from.origin.id === to.origin.id;
  return inScope && to.authority.identifiers.some((identifier) => sameIdentifier(identifier, link));
}

/** A tracing that links to another number of the same agency is about a namesake. */
function isLinkElsewhere(link: Identifier | undefined, from: KnownRecord, to: KnownRecord): boolean {
  if (!link || !isPublicScheme(link.scheme) || isLinkTo(link, from, to)) return false;
  return to.authority.identifiers.some(({ scheme }) => scheme === link.scheme);
}

/** Finds records for one batch of look-ups, sharing round trips and reading no record twice. */
export class Finder {
  readonly #scan: (range: KeyRange) => Promise<Posting[]>;
  readonly #read: (locator: string) => Promise<StoredRecord | undefined>;
  readonly #known = new Map<string, Promise<KnownRecord | undefined>>();
  readonly #isCurrent: boolean;

  constructor(index: AuthorityIndex) {
    this.#isCurrent = index.isCurrent === true;
    this.#scan = batched(
      (ranges) => index.scan(ranges),
      ({ prefix, limit }) => `${limit} ${prefix}`,
    );
    this.#read = batched(
      (locators) => index.read(locators),
      (locator) => locator,
    );
  }

  async #current(locator: string): Promise<KnownRecord | undefined> {
    const stored = await this.#read(locator);
    const authority = stored && interpret(stored.record);
    if (!stored || !authority) return undefined;
    const known = { ...stored, authority };
    const identity = !this.#isCurrent && identityKey(stored.record);
    for (const posting of identity ? await this.#scan({ prefix: identity, limit: FIRST_LOOK }) : []) {
      if (posting.locator === locator) break;
      const newer = await this.#read(posting.locator);
      if (newer && supersedes(newer, known)) return undefined;
    }
    return known;
  }

  /** The records of some postings, without those that a higher-ranking record replaces. */
  async records(postings: Posting[]): Promise<KnownRecord[]> {
    const records = [...new Set(postings.map(({ locator }) => locator))].map((locator) => {
      const known = this.#known.get(locator) ?? this.#current(locator);
      this.#known.set(locator, known);
      return known;
    });
    return (await Promise.all(records)).filter((record) => record !== undefined);
  }

  async #postings(words: string, year: string): Promise<{ postings: Posting[]; truncated: boolean }> {
    const prefix = keyWords(words) + END;
    const first = await this.#scan({ prefix, limit: FIRST_LOOK });
    if (first.length < FIRST_LOOK) return { postings: first, truncated: false };
    // Undated keys sort first within a role, so a short look finds those.
    const ranges = Object.values(KEY_ROLES).flatMap((role) => [
      { prefix: prefix + role + year, limit: CROWDED_LOOK },
      ...(year ? [{ prefix: prefix + role, limit: FIRST_LOOK }] : []),
    ]);
    const found = await Promise.all(ranges.map(this.#scan));
    return { postings: found.flat(), truncated: found.some(({ length }) => length === CROWDED_LOOK) };
  }

  /** Records with a heading or tracing filed under these words, unless its first year is another. */
  async filedUnder(words: string[], heading: Filing, roles = 'abc'): Promise<Found> {
    const year = keyYear(heading);
    const found = await Promise.all([...new Set(words)].filter(Boolean).map((each) => this.#postings(each, year)));
    const postings = found
      .flatMap((each) => each.postings)
      .filter(({ key }) => {
        const filed = splitKey(key);
        return roles.includes(filed.role) && (!year || !filed.year || filed.year === year);
      });
    return { records: await this.records(postings), truncated: found.some(({ truncated }) => truncated) };
  }

  /** Records with a heading or tracing whose words begin so. */
  async beginning(stem: string): Promise<Found> {
    const postings = await this.#scan({ prefix: keyWords(stem), limit: FIRST_LOOK });
    return { records: await this.records(postings), truncated: postings.length === FIRST_LOOK };
  }

  async numbered(identifier: Identifier): Promise<KnownRecord[]> {
    const postings = await this.#scan({ prefix: numberKey(identifier.number), limit: FIRST_LOOK });
    const records = await this.records(postings);
    return records.filter(({ authority }) => authority.identifiers.some((own) => sameIdentifier(own, identifier)));
  }

  async #mentioning(heading: Heading, roles?: string): Promise<Found> {
    const found = await Promise.all(parsedForms(heading).map((form) => this.filedUnder([form.words], form, roles)));
    return { records: found.flatMap(({ records }) => records), truncated: found.some(({ truncated }) => truncated) };
  }

  /** The record that a tracing or a note in `from` names: by its link, else by its heading. A live record comes first. */
  async recordOf(from: KnownRecord, heading: Heading | undefined, link?: Identifier): Promise<KnownRecord | undefined> {
    const linked = link ? (await this.numbered(link)).filter((record) => isLinkTo(link, from, record)) : [];
    const isLive = ({ authority }: KnownRecord): boolean => authority.status === 'established';
    if (linked.some(isLive) || !heading) return linked.find(isLive) ?? linked[0];
    const named = (await this.#mentioning(heading, KEY_ROLES.own)).records.filter(
      (record) =>
        authorisedForms(record.authority).some((form) => sameHeading(form, heading)) &&
        !isLinkElsewhere(link, from, record),
    );
    const record = named.find(isLive) ?? linked[0] ?? named[0];
    return record || link ? record : this.#renamed(from, heading);
  }

  /** A tracing outlives a change of heading. The record that lists the old one as a variant, and traces `from` back, is meant. */
  async #renamed(from: KnownRecord, heading: Heading): Promise<KnownRecord | undefined> {
    const traces = ({ tracings }: Authority, role: Tracing['role'], named: Heading): boolean =>
      tracings.some((tracing) => tracing.role === role && sameHeading(tracing.heading, named));
    return (await this.#mentioning(heading, KEY_ROLES.variant)).records.find(
      ({ authority }) =>
        authority !== from.authority &&
        authority.status === 'established' &&
        traces(authority, 'variant', heading) &&
        traces(authority, 'related', from.authority.heading),
    );
  }

  /** The tracings of a heading in established records other than its own. */
  async tracingsOf(heading: Heading, own: KnownRecord[]): Promise<{ traced: Traced[]; truncated: boolean }> {
    const names = [heading, ...own.flatMap(({ authority }) => authorisedForms(authority))];
    const numbers = own.flatMap(({ authority }) => authority.identifiers.map(({ number }) => number));
    const [named, linking] = await Promise.all([
      Promise.all([...new Set(names)].map((name) => this.#mentioning(name, KEY_ROLES.variant + KEY_ROLES.related))),
      Promise.all(numbers.map((number) => this.#scan({ prefix: numberKey(number, 'related'), limit: CROWDED_LOOK }))),
    ]);
    const records = new Set([...named.flatMap(({ records }) => records), ...(await this.records(linking.flat()))]);
    const traced: Traced[] = [];
    for (const from of records) {
      if (from.authority.status !== 'established' || own.includes(from)) continue;
      for (const tracing of from.authority.tracings) {
        const { link } = tracing;
        const isLinked = link !== undefined && own.some((record) => isLinkTo(link, from, record));
        // A variant is a form of words. One that matches another script of this heading says nothing about it.
        const isNamed = (): boolean =>
          (tracing.role === 'variant' ? [heading] : names).some((name) => sameHeading(name, tracing.heading)) &&
          !own.some((record) => isLinkElsewhere(link, from, record));
        if (isLinked || isNamed()) traced.push({ from, tracing });
      }
    }
    return { traced, truncated: named.some(({ truncated }) => truncated) };
  }
}

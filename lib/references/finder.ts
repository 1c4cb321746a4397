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

const TRACING_ROLES = KEY_ROLES.variant + KEY_ROLES.related;

export interface Found {
  records: KnownRecord[];
  truncated: boolean;
  /** False where the keys show that only the records' own headings are filed there. */
  mayBeTraced: boolean;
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
    const known = { record: stored.record, origin: stored.origin, authority };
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
    const reading = new Set<Promise<KnownRecord | undefined>>();
    for (const { locator } of postings) {
      const known = this.#known.get(locator) ?? this.#current(locator);
      this.#known.set(locator, known);
      reading.add(known);
    }
    const records: KnownRecord[] = [];
    for (const record of await Promise.all(reading)) if (record) records.push(record);
    return records;
  }

  /** Undated keys sort first within a role, so a short look finds those. */
  #scanCrowded(prefix: string, year: string): Promise<Posting[][]> {
    const ranges = Object.values(KEY_ROLES).flatMap((role) => [
      { prefix: prefix + role + year, limit: CROWDED_LOOK },
      ...(year ? [{ prefix: prefix + role, limit: FIRST_LOOK }] : []),
    ]);
    return Promise.all(ranges.map(this.#scan));
  }

  /** Records with a heading or tracing filed under any of these words, unless its first year is another. */
  async filedUnder(filings: Pick<Filing, 'words' | 'spans'>[], roles = 'abc'): Promise<Found> {
    const prefixes = filings.map(({ words }) => keyWords(words) + END);
    const firstLooks = await Promise.all(prefixes.map((prefix) => this.#scan({ prefix, limit: FIRST_LOOK })));
    const postings: Posting[] = [];
    const found: Found = { records: [], truncated: false, mayBeTraced: false };
    for (let at = 0; at < filings.length; at++) {
      const prefix = prefixes[at] as string;
      const year = keyYear(filings[at] as Filing);
      let filed = firstLooks[at] as Posting[];
      if (filed.length === FIRST_LOOK) {
        const looks = await this.#scanCrowded(prefix, year);
        filed = looks.flat();
        found.truncated ||= looks.some(({ length }) => length === CROWDED_LOOK);
        found.mayBeTraced = true;
      }
      for (const posting of filed) {
        const key = splitKey(posting.key);
        if (!roles.includes(key.role) || (year && key.year && key.year !== year)) continue;
        postings.push(posting);
        found.mayBeTraced ||= key.role !== KEY_ROLES.own;
      }
    }
    if (postings.length > 0) found.records = await this.records(postings);
    return found;
  }

  /** Records with a heading or tracing whose words begin so. */
  async beginning(stem: string): Promise<Found> {
    const postings = await this.#scan({ prefix: keyWords(stem), limit: FIRST_LOOK });
    return { records: await this.records(postings), truncated: postings.length === FIRST_LOOK, mayBeTraced: true };
  }

  async numbered(identifier: Identifier): Promise<KnownRecord[]> {
    const postings = await this.#scan({ prefix: numberKey(identifier.number), limit: FIRST_LOOK });
    const records = await this.records(postings);
    return records.filter(({ authority }) => authority.identifiers.some((own) => sameIdentifier(own, identifier)));
  }

  /** The record that a tracing or a note in `from` names: by its link, else by its heading. A live record comes first. */
  async recordOf(from: KnownRecord, heading: Heading | undefined, link?: Identifier): Promise<KnownRecord | undefined> {
    const linked = link ? (await this.numbered(link)).filter((record) => isLinkTo(link, from, record)) : [];
    const isLive = ({ authority }: KnownRecord): boolean => authority.status === 'established';
    if (linked.some(isLive) || !heading) return linked.find(isLive) ?? linked[0];
    const named = (await this.filedUnder(parsedForms(heading), KEY_ROLES.own)).records.filter(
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
    return (await this.filedUnder(parsedForms(heading), KEY_ROLES.variant)).records.find(
      ({ authority }) =>
        authority !== from.authority &&
        authority.status === 'established' &&
        traces(authority, 'variant', heading) &&
        traces(authority, 'related', from.authority.heading),
    );
  }

  /** The tracings of a heading in established records other than its own. */
  async tracingsOf(heading: Heading, own: KnownRecord[]): Promise<{ traced: Traced[]; truncated: boolean }> {
    const names = [heading];
    const linkLooks: Promise<Posting[]>[] = [];
    for (const { authority } of own) {
      for (const name of authority.names)
        if (name.role === 'authorised' && name.heading !== heading) names.push(name.heading);
      for (const { number } of authority.identifiers)
        linkLooks.push(this.#scan({ prefix: numberKey(number, 'related'), limit: CROWDED_LOOK }));
    }
    const forms = names.length === 1 ? parsedForms(heading) : names.flatMap(parsedForms);
    const [named, linking] = await Promise.all([this.filedUnder(forms, TRACING_ROLES), Promise.all(linkLooks)]);
    const records = linking.some(({ length }) => length > 0)
      ? new Set([...named.records, ...(await this.records(linking.flat()))])
      : named.records;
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
    return { traced, truncated: named.truncated };
  }
}

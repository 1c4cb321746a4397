import type { MarcRecord } from '../marc/record.ts';

/** Where a record came from, as the popover names it. */
export interface Origin {
  id: string;
  kind: 'file' | 'sample' | 'service';
  name: string;
  /** The record's own page at a service. */
  url?: string;
}

export interface StoredRecord {
  record: MarcRecord;
  origin: Origin;
}

/** Keys are ordered by code point, which is also the order of their UTF-8 bytes. */
export interface KeyRange {
  /** Only keys that begin with this. Empty for all. */
  prefix: string;
  /** Start at this key (inclusive); going backward, start just before it. */
  from?: string;
  backward?: boolean;
  limit: number;
}

export interface Posting {
  key: string;
  /** Opaque; the same for every key of one record, and good for `read` on the index that gave it. */
  locator: string;
}

/** All that references know of storage. The keys of a record are those that `indexKeys` gives. */
export interface AuthorityIndex {
  /** It gives no record that another of its records replaces, so none needs checking. */
  isCurrent?: boolean;
  /** For each range its first postings in key order. Under one key, the file that ranks higher comes first. */
  scan(ranges: KeyRange[]): Promise<Posting[][]>;
  /** The records, in the order asked; undefined for one that has gone since the scan. */
  read(locators: string[]): Promise<(StoredRecord | undefined)[]>;
}

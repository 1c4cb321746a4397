import type { HeadingUse } from '../headings/use.ts';
import type { MarcRecord } from '../marc/record.ts';

/** All of an ask that a source gets to see. Only words of `text` leave the browser. */
export interface Question {
  text: string;
  use?: HeadingUse;
  /** The user typed it, so its words may be in any order. */
  typed?: boolean;
}

export interface FoundRecord {
  record: MarcRecord;
  /** The record's own page at the service. */
  url?: string;
}

/** Makes one request. The reply is read inside it, so that one which cannot be read counts as a failure too. */
export type Get = <T>(url: string, read: (body: Uint8Array<ArrayBuffer>) => T | Promise<T>) => Promise<T>;

/** Knows one service's queries and replies, and nothing of queues, caches or browsers. */
export interface Adapter {
  /** Headings that read the same share an answer within one scope. Undefined where the service is no use. */
  scope(use: HeadingUse | undefined): string | undefined;
  /** The records that bear on the heading. Throws `SourceUnavailable`. */
  search(question: Question, get: Get): Promise<FoundRecord[]>;
}

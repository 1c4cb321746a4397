// Messages work alike in both browsers without the polyfill, which every catalogue page would otherwise have to load.
import { browser } from 'wxt/browser';
import type { FoundHeading } from './catalogues/page.ts';
import type { Knowledge } from './catalogues/profile.ts';
import type { BrowseCursor } from './references/browse.ts';
import type { Ask } from './references/entry.ts';
import type { Scope } from './store/sites.ts';
import type { Details } from './wording/details.ts';
import type { Display, HeadingList, Locale } from './wording/display.ts';

/** Limits that the background holds every sender to. */
export const MAX_ASKS = 1000;
export const MAX_ASK_LENGTH = 1000;
export const MAX_ASK_IDENTIFIERS = 20;

export interface Answer {
  displays: Display[];
  /** A live source has not been asked yet, and may know more. */
  pending?: boolean;
  /** The live sources that were asked and did not answer. */
  unavailable?: string[];
  /** The loaded files could not be read, so an empty answer means nothing. */
  storeFault?: 'evicted' | 'unavailable';
}

/** `now`: someone is waiting, so it goes to the front of a source's queue. */
export type Urgency = 'now' | 'soon';

export interface SetUp {
  scope: Scope;
  knowledge: Knowledge;
  locale: Locale;
  staff: boolean;
  /** The names of the live sources that are on. */
  sources: string[];
}

declare global {
  /** Left by the head-start script for the content script. They share a global object, which the page cannot see. */
  var earlySetUp: Promise<SetUp> | undefined;
}

/** What the background answers. None of it changes a file or a setting. */
export interface Requests {
  'set-up': [object, SetUp];
  /** With `live`, headings that the files and the cache do not know go to the live sources. */
  'look-up': [{ asks: Ask[]; live?: Urgency; isPrivate?: boolean }, Answer[]];
  /** One for each display of the same ask. */
  details: [{ ask: Ask; isPrivate?: boolean }, Details[]];
  browse: [{ text: string; cursor?: BrowseCursor }, HeadingList];
}

export type Request<Type extends keyof Requests = keyof Requests> = { [T in Type]: { type: T } & Requests[T][0] }[Type];

export type Reply<Value> = { value: Value } | { error: string };

export async function send<Type extends keyof Requests>(
  request: { type: Type } & Requests[Type][0],
): Promise<Requests[Type][1]> {
  const reply = (await browser.runtime.sendMessage(request)) as Reply<Requests[Type][1]>;
  if ('error' in reply) throw new Error(reply.error);
  return reply.value;
}

/** What a content script is told. */
export type Notice = { type: 'refresh' } | { type: 'selection'; text: string } | { type: 'check-page' };

export interface PageCheck {
  url: string;
  profile?: string;
  isCatalogue: boolean;
  kind: 'record' | 'results' | 'other';
  query?: string;
  /** How a search for the first heading would be made. */
  search: { kind: 'link'; href: string } | { kind: 'form' | 'copy' };
  headings: Omit<FoundHeading, 'range'>[];
}

export const CONTENT_SCRIPT = '/content-script.js';

/** Tells a frame something, starting the content script there if it is not running. Rejects without access to the page. */
export async function tell(tabId: number, notice: Notice, frameId = 0): Promise<unknown> {
  const deliver = async (): Promise<unknown> => {
    const answer: unknown = await browser.tabs.sendMessage(tabId, notice, { frameId });
    if (!answer) throw new Error('The page did not answer.');
    return answer;
  };
  return deliver().catch(async () => {
    await browser.scripting.executeScript({ target: { tabId, frameIds: [frameId] }, files: [CONTENT_SCRIPT] });
    return deliver();
  });
}

export function checkPage(tabId: number): Promise<PageCheck> {
  return tell(tabId, { type: 'check-page' }) as Promise<PageCheck>;
}

import browser from 'webextension-polyfill';
import { type Answer, checkPage, MAX_ASKS, type PageCheck, send } from '../../../lib/messages.ts';
import type { Ask } from '../../../lib/references/entry.ts';
import { sourcesOn } from '../../../lib/sources/registry.ts';
import type { Settings } from '../../../lib/store/settings.ts';
import { overlaySites, scopeOf } from '../../../lib/store/sites.ts';
import { askFor } from '../../overlay/answers.ts';
import { loadedIndex } from '../loaded-records.ts';
import { type Diagnosis, diagnose } from './diagnose.ts';

export interface Checked extends Omit<PageCheck, 'headings'> {
  headings: (Diagnosis & { foundBy: string })[];
  /** Why the page has no markers, whatever matches. */
  off?: 'site' | 'notCatalogue';
  isPrivate: boolean;
  /** No file is loaded. */
  isSample: boolean;
}

async function answersTo(asks: Ask[], isPrivate: boolean): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let at = 0; at < asks.length; at += MAX_ASKS)
    answers.push(...(await send({ type: 'look-up', asks: asks.slice(at, at + MAX_ASKS), isPrivate })));
  return answers;
}

/** Reads a tab as the overlay does, and looks its headings up without asking any live source. */
export async function check(tabId: number, settings: Settings): Promise<Checked> {
  const [page, { incognito: isPrivate }, sites, loaded] = await Promise.all([
    checkPage(tabId),
    browser.tabs.get(tabId),
    overlaySites(settings),
    // A store that will not open is reported with each heading.
    loadedIndex().catch(() => undefined),
  ]);
  const asks = page.headings.map(askFor);
  const diagnoses = await diagnose(asks, (some) => answersTo(some, isPrivate), loaded?.index);
  const scope = scopeOf(sites, page.url);
  return {
    ...page,
    headings: diagnoses.map((diagnosis, at) => ({ ...diagnosis, foundBy: page.headings[at]?.foundBy ?? '' })),
    off: scope === 'off' ? 'site' : scope === 'catalogues' && !page.isCatalogue ? 'notCatalogue' : undefined,
    isPrivate,
    isSample: (loaded?.isSample ?? false) && sourcesOn(settings).length === 0,
  };
}

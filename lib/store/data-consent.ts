import { isFirefox } from './firefox.ts';

/** What a live source is sent, in Mozilla's terms: headings read from a page, and a search that the user clicks. */
export const SOURCE_DATA = ['websiteContent', 'searchTerms'] as const;
export type DataKind = (typeof SOURCE_DATA)[number];

/**
 * What to add to `permissions.request` when a live source is turned on. Firefox then asks for consent to sending
 * data in the same prompt as for the host; Chrome refuses a request that has this key.
 */
export function dataConsent(kinds: readonly DataKind[] = SOURCE_DATA): { data_collection?: DataKind[] } {
  return isFirefox() ? { data_collection: [...kinds] } : {};
}

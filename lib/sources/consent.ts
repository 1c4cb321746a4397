import browser from 'webextension-polyfill';
import { type DataKind, dataConsent } from '../store/data-consent.ts';

/** Firefox's user can withdraw the consent on the add-ons page, and Firefox leaves it to us to stop sending. */
export async function hasDataConsent(kinds?: DataKind[]): Promise<boolean> {
  const consent = dataConsent(kinds);
  return !consent.data_collection || browser.permissions.contains({ origins: [], ...consent });
}

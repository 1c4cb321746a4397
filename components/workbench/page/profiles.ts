import { type LocalProfile, parseProfileFile } from '../../../lib/catalogues/profile-file.ts';
import { changeSettings } from '../../../lib/store/settings.ts';

/** Undefined for what this version cannot read, which stays in the settings as it is. */
function asProfile(stored: unknown): LocalProfile | undefined {
  try {
    return parseProfileFile(JSON.stringify(stored));
  } catch {
    return undefined;
  }
}

export const profilesIn = (stored: unknown[]): LocalProfile[] => stored.flatMap((each) => asProfile(each) ?? []);

/** A site has one profile of the user's. With no new one, this removes it. */
export function storeProfile(origin: string, profile?: LocalProfile): Promise<void> {
  return changeSettings(({ profiles }) => ({
    profiles: [...(profile ? [profile] : []), ...profiles.filter((each) => asProfile(each)?.origin !== origin)],
  }));
}

/** The page reader passes over a selector that it cannot parse, so the librarian is told here. */
export function badSelector({ selectors }: LocalProfile): string | undefined {
  return Object.values(selectors).find((selector) => {
    try {
      if (selector) document.createDocumentFragment().querySelector(selector);
      return false;
    } catch {
      return true;
    }
  });
}

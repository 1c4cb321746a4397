import * as v from 'valibot';
import { HEADING_USES, type HeadingUse } from '../headings/use.ts';
import type { Profile } from './profile.ts';

const FORMAT = 'see-also-catalogue-profile';
const PROFILE_VERSION = 1;

/** Its message names the cause and can be shown as it is. */
class ProfileError extends Error {}

function originOf(address: string, base?: string): string | undefined {
  const url = URL.parse(address, base);
  return url && /^https?:$/.test(url.protocol) ? url.origin : undefined;
}

const text = (most: number) =>
  v.pipe(v.string('must be text'), v.trim(), v.maxLength(most, `must be at most ${most} characters long`));

const membersMessage = (issue: v.StrictObjectIssue): string => {
  if (issue.expected === 'Object') return 'must be an object';
  return issue.expected === 'never' ? 'is not a known setting' : 'is missing';
};

const LocalProfileSchema = v.pipe(
  v.strictObject(
    {
      format: v.literal(FORMAT),
      version: v.literal(PROFILE_VERSION, `must be ${PROFILE_VERSION}`),
      name: v.pipe(text(100), v.nonEmpty('must not be empty')),
      origin: v.pipe(
        text(2000),
        v.check((origin) => !!originOf(origin), 'must be an http or https address, such as https://catalogue.example'),
        v.transform((origin) => originOf(origin) ?? origin),
      ),
      selectors: v.optional(
        v.strictObject(
          { name: v.optional(text(2000)), subject: v.optional(text(2000)), series: v.optional(text(2000)) },
          membersMessage,
        ),
        {},
      ),
      search: v.optional(
        v.pipe(
          text(2000),
          v.includes('{heading}', 'must contain {heading} where the heading goes'),
          v.regex(/^(\/|https?:)/, 'must start with / or with the address of the catalogue'),
        ),
      ),
    },
    membersMessage,
  ),
  v.forward(
    v.check(
      ({ origin, search }) => !search || originOf(search, origin) === origin,
      'must be on the same site as "origin"',
    ),
    ['search'],
  ),
  v.check(
    ({ selectors, search }) => !!search || Object.values(selectors).some(Boolean),
    'needs a selector or a search address',
  ),
);

/** A librarian's addition for one site. The settings, a policy and an exported file all hold this same shape. */
export type LocalProfile = v.InferOutput<typeof LocalProfileSchema>;

function checked(value: unknown): LocalProfile {
  const result = v.safeParse(LocalProfileSchema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  throw new ProfileError(`${path ? `The profile's "${path}"` : 'The profile'} ${issue.message}.`);
}

/** Throws a `ProfileError` when a part is unusable. A blank selector or search address counts as none. */
export function localProfile(parts: {
  origin: string;
  name: string;
  selectors?: Partial<Record<HeadingUse, string>>;
  search?: string;
}): LocalProfile {
  const { origin, name, selectors = {}, search } = parts;
  return checked({
    format: FORMAT,
    version: PROFILE_VERSION,
    name,
    origin,
    selectors: Object.fromEntries(Object.entries(selectors).filter(([, selector]) => selector?.trim())),
    ...(search?.trim() ? { search } : {}),
  });
}

export function writeProfileFile(profile: LocalProfile): string {
  return `${JSON.stringify(profile, null, 2)}\n`;
}

/** Throws a `ProfileError` for anything but a sound profile of a version that we know. */
export function parseProfileFile(contents: string): LocalProfile {
  let value: unknown;
  try {
    value = JSON.parse(contents.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new ProfileError(`This file is not JSON, so it is not a catalogue profile (${(error as Error).message}).`);
  }
  if (!v.is(v.object({ format: v.literal(FORMAT) }), value)) {
    throw new ProfileError(`This file is not a catalogue profile: it lacks "format": "${FORMAT}".`);
  }
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(PROFILE_VERSION)) }), value)) {
    throw new ProfileError(
      `This profile has version ${value.version}, from a newer See Also. Update the extension to use it.`,
    );
  }
  return checked(value);
}

/** Those of the stored profiles that are sound, in the form that `readPage` takes. */
export function validLocalProfiles(stored: unknown[]): Profile[] {
  return stored.flatMap((value) => {
    const result = v.safeParse(LocalProfileSchema, value);
    if (!result.success) return [];
    const { name, origin, selectors, search } = result.output;
    const headings = HEADING_USES.flatMap((use) => (selectors[use] ? { selector: selectors[use], use } : []));
    return { id: `local: ${name}`, name, origin, headings, ...(search ? { search: { address: search } } : {}) };
  });
}

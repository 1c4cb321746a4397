import * as v from 'valibot';
import { knowledgeWith } from '../catalogues/knowledge.ts';
import { HEADING_USES } from '../headings/use.ts';
import { MAX_ASK_IDENTIFIERS, MAX_ASK_LENGTH, MAX_ASKS, type Reply, type Request, type SetUp } from '../messages.ts';
import { sourceNames } from '../sources/registry.ts';
import { messageOf } from '../store/errors.ts';
import type { Settings } from '../store/settings.ts';
import type { Scope } from '../store/sites.ts';
import { localeOf, wordingFrom } from '../wording/wording.ts';
import type { LookUps, Reader } from './look-ups.ts';

const text = v.pipe(v.string(), v.maxLength(MAX_ASK_LENGTH));
const flag = v.optional(v.boolean());

const AskSchema = v.strictObject({
  text,
  use: v.optional(v.picklist(HEADING_USES)),
  identifiers: v.optional(v.pipe(v.array(text), v.maxLength(MAX_ASK_IDENTIFIERS))),
  typed: flag,
});

/** All that the background will do for a sender. Nothing here takes an address, or changes a file or a setting. */
const RequestSchema: v.GenericSchema<unknown, Request> = v.variant('type', [
  v.strictObject({ type: v.literal('set-up') }),
  v.strictObject({
    type: v.literal('look-up'),
    asks: v.pipe(v.array(AskSchema), v.maxLength(MAX_ASKS)),
    live: v.optional(v.picklist(['now', 'soon'])),
    isPrivate: flag,
  }),
  v.strictObject({ type: v.literal('details'), ask: AskSchema, isPrivate: flag }),
  v.strictObject({
    type: v.literal('browse'),
    text,
    cursor: v.optional(v.strictObject({ from: v.string(), backward: flag })),
  }),
]);

/** What the browser, not the sender, says of where a message came from. */
export interface Sender {
  url?: string;
  tab?: { incognito: boolean };
}

export interface Services {
  lookUps: LookUps;
  settings(): Promise<Settings>;
  scope(url: string | undefined): Promise<Scope>;
  browserLanguages: readonly string[];
}

function setUp({ settings, wording }: Reader, scope: Scope): SetUp {
  const locale = localeOf(wording);
  const onPage = Object.entries(locale.phrases).filter(([key]) => /^(layout|marker|popover|query)\./.test(key));
  return {
    scope,
    knowledge: knowledgeWith(settings.profiles),
    locale: { ...locale, phrases: Object.fromEntries(onPage) },
    staff: settings.staffMode,
    sources: sourceNames(settings),
  };
}

async function carryOut(request: Request, sender: Sender, services: Services): Promise<unknown> {
  const { lookUps } = services;
  const settings = await services.settings();
  // The toolbar popup belongs to no tab, so it says for itself.
  const isPrivate = Boolean(sender.tab?.incognito || ('isPrivate' in request && request.isPrivate));
  const reader = { settings, wording: wordingFrom(settings, services.browserLanguages), isPrivate };
  switch (request.type) {
    case 'set-up': {
      const scope = await services.scope(sender.url);
      if (scope === 'site') lookUps.warmUp(reader);
      return setUp(reader, scope);
    }
    case 'look-up':
      if (request.asks.length === 0) lookUps.warmUp(reader);
      return lookUps.answer(request.asks, reader, request.live);
    case 'details':
      return lookUps.details(request.ask, reader);
    case 'browse':
      return lookUps.browse(request.text, request.cursor, reader);
  }
}

/** Never rejects: a refusal or a failure is a reply too. */
export async function reply(message: unknown, sender: Sender, services: Services): Promise<Reply<unknown>> {
  const parsed = v.safeParse(RequestSchema, message, { abortEarly: true });
  if (!parsed.success) return { error: `Refused a malformed message (${v.getDotPath(parsed.issues[0]) ?? 'type'}).` };
  try {
    return { value: await carryOut(parsed.output, sender, services) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

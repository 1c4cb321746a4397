import { beforeEach, describe, expect, test, vi } from 'vitest';
import { LOCKABLE, POLICY_READERS } from '../../../lib/store/policy.ts';
import { changeSettings, readSettings, watchSettings } from '../../../lib/store/settings.ts';
import { SERVICE_IDS } from '../../../lib/store/settings-sources.ts';
import { ENGLISH } from '../../../lib/wording/catalogues.ts';
import { LANGUAGES, WORDING_SETS } from '../../../lib/wording/languages.ts';
import { phraseFault } from '../../../lib/wording/wording-file.ts';
import schema from '../../../public/managed-schema.json' with { type: 'json' };
import browser, { resetBrowser } from '../../support/fake-browser.ts';
import version1 from './settings-v1.json' with { type: 'json' };

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));
beforeEach(resetBrowser);

const { local, managed } = browser.storage;
const [a, b] = Object.keys(ENGLISH).filter((key) => !phraseFault(key, 'any text'));
const wordingFile = (phrases) => ({ format: 'see-also-wording', version: 1, phrases });

describe('stored settings', () => {
  test('nothing is on at first', async () => {
    expect(await readSettings()).toMatchObject({ sources: {}, sruServers: [], subscriptions: [], locked: [] });
  });

  test('version 1 opens with everything in it', async () => {
    local.items.settings = version1;
    const { version: _, overlayOrigins: __, ...values } = version1;
    expect(await readSettings()).toEqual({ ...values, locked: [], presetUrls: [], policyFaults: [], tooNew: false });
  });

  test('a bad value costs only itself', async () => {
    local.items.settings = {
      ...version1,
      language: 'tlh',
      phrases: { en: { see: 'Look under', bad: 5 }, xx: {}, fr: 'no' },
      sources: { lc: true, gnd: 'yes' },
      sruServers: [
        { url: 'javascript:alert(1)' },
        { url: 'https://a.example/', index: 'a or b' },
        ...version1.sruServers,
      ],
    };
    const settings = await readSettings();
    expect(settings).toMatchObject({ language: 'auto', wording: 'lc', sruServers: version1.sruServers });
    expect([settings.phrases, settings.sources]).toEqual([version1.phrases, { lc: true }]);
  });

  test('a newer version is refused and left as it is', async () => {
    const newer = { ...version1, version: 2, unheardOf: 1 };
    local.items.settings = structuredClone(newer);
    expect((await readSettings()).tooNew).toBe(true);
    await expect(changeSettings({ language: 'fr' })).rejects.toThrow(/newer version/);
    expect(local.items.settings).toEqual(newer);
  });

  test('a change with a bad value stores nothing', async () => {
    await expect(changeSettings({ language: 'fr', subscriptions: [{ url: 'file:///a' }] })).rejects.toThrow(/subscr/);
    expect(local.items).toEqual({});
  });

  test('changes made at once all hold, and are announced', async () => {
    const changed = vi.fn();
    const stop = watchSettings(changed);
    await Promise.all(
      SERVICE_IDS.map((id) => changeSettings(({ sources }) => ({ sources: { ...sources, [id]: true } }))),
    );
    await vi.waitFor(() => expect(Object.keys(changed.mock.lastCall?.[0].sources)).toEqual(SERVICE_IDS));
    stop();
  });

  test('they open where reading the policy throws, as in Firefox', async () => {
    vi.spyOn(managed, 'get').mockRejectedValueOnce(new Error('Managed storage manifest not found'));
    local.items.settings = version1;
    expect((await readSettings()).language).toBe('sl');
  });
});

describe('policy', () => {
  const file = { url: 'https://library.example/all.mrc' };
  const server = { url: 'https://koha.example:9999/authorities' };

  test('a preset holds until the user chooses, and a lock beats the user', async () => {
    managed.items = { language: 'de', sources: ['gnd'] };
    expect(await readSettings()).toMatchObject({ language: 'de', sources: { gnd: true } });
    await changeSettings({ language: 'fr', sources: { gnd: false, lc: true } });
    expect(await readSettings()).toMatchObject({ language: 'fr', sources: { gnd: false, lc: true } });
    managed.items.locked = ['language', 'sources'];
    const { language, sources } = await readSettings();
    expect([language, sources]).toEqual(['de', { gnd: true }]);
  });

  test.each([
    ['language', { language: 'fr' }],
    ['staffMode', { wording: 'lc', staffMode: true }],
    ['files', { subscriptions: [file] }],
    ['sources', { sruServers: [server] }],
  ])('locking %s refuses %j', async (lock, change) => {
    managed.items = { locked: [lock] };
    await expect(changeSettings(change)).rejects.toThrow(/locked/);
    expect(local.items).toEqual({});
  });

  test('presets are not copied into the user’s settings, so a later policy replaces them', async () => {
    const phrases = wordingFile({ en: { [a]: 'library', [b]: 'library' } });
    managed.items = { files: [file], profiles: [{ name: 'old', origin: 'x' }], phrases };
    await changeSettings((now) => ({
      subscriptions: [...now.subscriptions, { url: 'https://own.example/a' }],
      profiles: [{ origin: 'x', name: 'old' }, { name: 'own' }],
      phrases: { en: { ...now.phrases.en, [b]: 'own' } },
    }));
    managed.items = {
      profiles: ['{"name":"new"}'],
      phrases: JSON.stringify(wordingFile({ en: { [a]: 'new', [b]: 'new' } })),
    };
    expect(await readSettings()).toMatchObject({
      subscriptions: [{ url: 'https://own.example/a' }],
      profiles: [{ name: 'own' }, { name: 'new' }],
      phrases: { en: { [a]: 'new', [b]: 'own' } },
    });
  });

  test('the overlay is off on its sources’ hosts, unless the policy or the user says otherwise', async () => {
    managed.items = { files: [file], sources: ['lc'], sruServers: [server], catalogues: ['https://koha.example/opac'] };
    expect((await readSettings()).sourceOnlyOrigins).toEqual(['https://id.loc.gov/*', 'https://library.example/*']);
    await changeSettings({ sourceOnlyOrigins: ['https://id.loc.gov/*'] });
    expect((await readSettings()).sourceOnlyOrigins).toEqual(['https://id.loc.gov/*']);
  });

  test('faults are named and the rest holds', async () => {
    managed.items = { files: [{ url: 'nowhere' }, file], phrases: '{', sources: ['viaf', 'lc'], wording: 'lc' };
    expect(await readSettings()).toMatchObject({
      policyFaults: ['files', 'sources', 'phrases'],
      subscriptions: [file],
      sources: { lc: true },
      wording: 'lc',
    });
  });

  test('of a newer policy only the locks hold', async () => {
    managed.items = { version: 2, language: 'de', locked: ['language'] };
    expect(await readSettings()).toMatchObject({ language: 'auto', locked: ['language'], policyFaults: ['version'] });
  });

  test('the schema offers what the code reads', () => {
    const { properties } = schema;
    expect(Object.keys(properties)).toEqual(Object.keys(POLICY_READERS));
    expect(properties.locked.items.enum).toEqual(LOCKABLE);
    expect(properties.sources.items.enum).toEqual(SERVICE_IDS);
    expect(properties.language.enum).toEqual(['auto', ...LANGUAGES]);
    expect(properties.wording.enum).toEqual(WORDING_SETS);
  });
});

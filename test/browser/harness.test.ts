// The harness leans on browser internals. If one stopped working, tests of restarts would pass without testing any.
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders.ts';
import { hasFirefox, launch } from './harness.ts';

const DIARY = `
  const note = (event) => chrome.storage.local.set({ [event + ' ' + Math.random()]: event });
  note('started');
  chrome.runtime.onInstalled.addListener(({ reason }) => note(reason));
  chrome.permissions.onAdded.addListener(({ origins }) => note(origins[0]));`;

const MANIFEST = {
  manifest_version: 3,
  name: 'Diary',
  version: '1',
  permissions: ['storage'],
  optional_host_permissions: ['*://*/*'],
};

const OWN_KEYS = {
  chromium: { background: { service_worker: 'diary.js' } },
  firefox: { background: { scripts: ['diary.js'] }, browser_specific_settings: { gecko: { id: 'diary@test' } } },
};

describe.each(['chromium', 'firefox'] as const)('the harness in %s', (browser) => {
  it.skipIf(browser === 'firefox' && !hasFirefox)('stops the background, grants and restarts for real', async () => {
    const manifest = JSON.stringify({ ...MANIFEST, ...OWN_KEYS[browser] });
    const extensionDir = folderWith({ 'manifest.json': manifest, 'diary.js': DIARY, 'page.html': '' });
    const extension = await launch({ browser, extensionDir });
    onTestFinished(() => extension.close());
    let page = await extension.open('page.html');
    const diary = () => page.evaluate(async () => Object.values(await chrome.storage.local.get()).sort());
    await expect.poll(diary).toEqual(['install', 'started']);

    await extension.stopBackground();
    await extension.grant('http://127.0.0.1:8080');
    await expect.poll(diary).toEqual(['http://127.0.0.1/*', 'install', 'started', 'started']);

    await extension.restart();
    page = await extension.open('page.html');
    expect(await page.evaluate(async () => (await chrome.permissions.getAll()).origins)).toEqual([
      'http://127.0.0.1/*',
    ]);
    expect((await diary()).filter((event) => event === 'install')).toHaveLength(1);
  });
});

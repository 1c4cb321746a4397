import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/paths.ts';
import { startDemo } from '../demo/server.ts';
import { folderWith } from '../support/folders.ts';
import { launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import { openPopover, referencesIn } from './overlay-page.ts';

let scratch: string;

const zip = (root, out) =>
  execFileSync(process.execPath, [join(root, 'scripts/zip.ts'), '--out', out], {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'pipe',
  });

const filesOf = (kind, folder = join(scratch, 'packages')) =>
  unzipSync(
    readFileSync(
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith(`-${kind}.zip`)),
      ),
    ),
  );

function unpack(kind) {
  for (const [path, bytes] of Object.entries(filesOf(kind))) {
    mkdirSync(dirname(join(scratch, kind, path)), { recursive: true });
    writeFileSync(join(scratch, kind, path), bytes);
  }
  return join(scratch, kind);
}

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'see-also-'));
  zip(ROOT, join(scratch, 'packages'));
}, 300_000);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

it.each(['chrome', 'firefox'])('asks for no host at install, and is named in every language: %s', (kind) => {
  const files = filesOf(kind);
  const manifest = JSON.parse(Buffer.from(files['manifest.json']).toString());
  for (const key of ['host_permissions', 'content_scripts', 'web_accessible_resources', 'externally_connectable']) {
    expect(manifest).not.toHaveProperty(key);
  }
  expect(manifest.name).toBe('__MSG_name__');
  expect(Object.keys(files).filter((path) => path.startsWith('_locales/')).length).toBeGreaterThanOrEqual(17);
  const privacy = readFileSync(join(ROOT, 'docs/privacy.md'), 'utf8');
  expect(manifest.permissions.filter((name) => !privacy.includes(`\`${name}\``))).toEqual([]);
});

it("opens the popup in Firefox from the toolbar, and by a key that none of the browser's menus takes", () => {
  const { action, commands } = JSON.parse(Buffer.from(filesOf('firefox')['manifest.json']).toString());
  expect(action.default_area).toBe('navbar');
  expect(commands._execute_action.suggested_key.default).toMatch(/^Ctrl\+Shift\+/);
});

it("passes Mozilla's linter", () => {
  const program = join(ROOT, 'node_modules/web-ext/bin/web-ext.js');
  const args = [program, 'lint', '--source-dir', unpack('firefox'), '--output', 'json', '--no-config-discovery'];
  const { stdout, status } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  expect([JSON.parse(stdout).errors, status]).toEqual([[], 0]);
});

it('rebuilds the Firefox package from the sources package', () => {
  const sources = unpack('sources');
  symlinkSync(join(ROOT, 'node_modules'), join(sources, 'node_modules'), 'junction');
  zip(sources, join(scratch, 'rebuilt'));
  const [first, again] = [filesOf('firefox'), filesOf('firefox', join(scratch, 'rebuilt'))];
  expect(Object.keys(again).sort()).toEqual(Object.keys(first).sort());
  expect(Object.keys(first).filter((path) => Buffer.compare(first[path], again[path]) !== 0)).toEqual([]);
}, 300_000);

it('does the main job from the unpacked Chrome package', async () => {
  const demo = await startDemo({ extraBooks: [{ title: 'Tide tables', authors: ['Harbour Board'] }] });
  const extension = await launch({ extensionDir: unpack('chrome') });
  onTestFinished(() => Promise.all([extension.close(), demo.close()]));
  const folder = folderWith({ 'names.txt': '110 2# $a Harbour Board\n510 2# $w b $a Port Authority\n' });
  expect(await importFiles(await extension.open('options.html'), join(folder, 'names.txt'))).toBe('done');
  await extension.grant(demo.origin);
  const dialog = await openPopover(await extension.open(demo.record('Tide tables')), 'Harbour Board');
  expect(await referencesIn(dialog)).toEqual([['See also the later name', 'Port Authority']]);
});

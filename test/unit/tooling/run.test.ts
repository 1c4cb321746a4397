import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isInstalled } from '../../../scripts/install.mjs';
import { ROOT } from '../../../scripts/paths.ts';
import { folderWith } from '../../support/folders.ts';

const lock = (packages) => JSON.stringify({ packages });
const LOCKED = { '': {}, 'node_modules/a': { version: '2.0.0' }, 'node_modules/b': { version: '1', optional: true } };
const INSTALLED = lock({ 'node_modules/a': { version: '2.0.0' } });

describe('isInstalled', () => {
  it.each([
    ['what the lock names, without optional packages', { 'node_modules/a': { version: '2.0.0' } }, true],
    ['an older version', { 'node_modules/a': { version: '1.0.0' } }, false],
    ['only some packages', { 'node_modules/b': { version: '1' } }, false],
    ['nothing', {}, false],
  ])('with %s', (_name, installed, expected) => {
    const root = folderWith({ 'package-lock.json': lock(LOCKED), 'node_modules/.package-lock.json': lock(installed) });
    expect(isInstalled(root)).toBe(expected);
  });
});

// npm is a shell script here, which installs nothing but its record.
describe.skipIf(process.platform === 'win32').each(['24.0.0', '20.0.0'])('run.mjs on Node %s', (version) => {
  function project(script, npm = `echo "npm $*"; echo '${INSTALLED}' > node_modules/.package-lock.json`) {
    const copies = ['scripts/run.mjs', 'scripts/install.mjs'].map((path) => [path, readFileSync(join(ROOT, path))]);
    const root = folderWith({
      ...Object.fromEntries(copies),
      'package-lock.json': lock(LOCKED),
      'bin/npm': `#!/bin/sh\n${npm}\n`,
      'version.cjs': `Object.defineProperty(process.versions, 'node', { value: '${version}' });`,
      // As npm leaves the package when install scripts are off.
      'node_modules/node/installArchSpecificPackage.js': `const fs = require('node:fs'); fs.mkdirSync('bin');
        fs.writeFileSync('bin/node', '#!/bin/sh\\nexec "${process.execPath}" "$@"', { mode: 0o755 });`,
      'script.mts': script,
    });
    chmodSync(join(root, 'bin/npm'), 0o755);
    const args = ['--require=./version.cjs', 'scripts/run.mjs', 'script.mts', 'two words', '--flag'];
    return [args, { cwd: root, env: { ...process.env, PATH: join(root, 'bin') + delimiter + process.env.PATH } }];
  }

  it('installs once, on standard error, and passes arguments, input and the exit code', () => {
    const [args, options] = project(`import { readFileSync } from 'node:fs';
      const input: string = readFileSync(0, 'utf8');
      console.log(JSON.stringify([input, ...process.argv.slice(2)]));
      process.exitCode = 3;`);
    const run = () => spawnSync(process.execPath, args, { ...options, input: 'Twain', encoding: 'utf8' });
    const expected = { status: 3, stdout: '["Twain","two words","--flag"]\n' };
    expect(run()).toMatchObject({ ...expected, stderr: expect.stringContaining('npm install') });
    expect(run()).toMatchObject({ ...expected, stderr: '' });
  });

  it('stops when the install fails', () => {
    const [args, options] = project('console.log("ran")', 'exit 1');
    const run = spawnSync(process.execPath, args, { ...options, encoding: 'utf8' });
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('failed') });
  });

  it('passes a signal on', async () => {
    const [args, options] = project(`process.on('SIGTERM', () => process.exit(7));
      setTimeout(() => {}, 30_000);
      console.log('ready');`);
    const child = spawn(process.execPath, args, options);
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([7, null]);
  });
});

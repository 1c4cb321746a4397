import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hasCommand } from '../test/support/commands.ts';
import { hasShared } from '../test/support/shared.ts';
import { findBrowser } from './browser/find.ts';
import { ensureChromium } from './browser/install.ts';
import { buildExtension } from './build-extension.ts';
import { printError, runCommand } from './command.ts';
import { ROOT, TARGETS } from './paths.ts';
import { type Tally, tally } from './tally.ts';

function runVitest(args: string[]): Tally {
  const report = join(ROOT, '.output', 'tests.json');
  rmSync(report, { force: true });
  const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=default', '--reporter=json'];
  const { status } = spawnSync(process.execPath, [...vitest, `--outputFile.json=${report}`, ...args], {
    cwd: ROOT,
    // The build has just set it to "production".
    env: { ...process.env, NODE_ENV: 'test' },
    stdio: 'inherit',
  });
  return tally(existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : { testResults: [] }, status === 0);
}

function explainSkips(): void {
  const needs: [present: boolean, tests: string][] = [
    [hasShared, 'on real authority files and catalogue pages: there is no ../shared beside this folder'],
    [findBrowser('firefox') !== undefined, 'in Firefox: it was not found (Debian: firefox-esr)'],
    [hasCommand('yaz-marcdump'), 'against yaz: yaz-marcdump was not found (Debian: yaz)'],
    [hasCommand('zebrasrv'), 'against a real SRU server: zebrasrv was not found (Debian: idzebra-2.0)'],
  ];
  for (const [present, tests] of needs) if (!present) console.log(`Skipped the tests ${tests}.`);
}

await runCommand(async () => {
  const noBrowser = await ensureChromium().catch((error: Error) => error);
  for (const target of TARGETS) await buildExtension(target);
  const counts = runVitest([...(noBrowser ? ['--project=unit'] : []), ...process.argv.slice(2)]);
  explainSkips();
  if (noBrowser) {
    console.error('The browser tests did not run, which counts as a failure.');
    printError(noBrowser);
    counts.failed++;
  }
  console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
  if (counts.failed > 0) process.exitCode = 1;
});

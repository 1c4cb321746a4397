// npm run bench -- [PART...] [--records N]...
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildExtension } from '../../scripts/build-extension.ts';
import { runCommand } from '../../scripts/command.ts';
import { benchAudit } from './audit.ts';
import type { BenchOptions } from './figures.ts';
import { benchMarkers } from './markers.ts';
import { benchRefs } from './refs.ts';
import { benchStore } from './store.ts';

const PARTS: Record<string, (options: BenchOptions) => Promise<void>> = {
  markers: benchMarkers,
  store: benchStore,
  audit: benchAudit,
  refs: benchRefs,
};

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { records: { type: 'string', multiple: true } },
  });
  const records = (values.records ?? ['200000', '2000000']).map(Number);
  if (!records.every((count) => Number.isInteger(count) && count >= 1000)) {
    throw new Error('--records takes a whole number from 1000 up, such as 200000. Repeat it for several sizes.');
  }
  // Sizes concern the store alone.
  const names = positionals.length > 0 ? positionals : values.records ? ['store'] : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);

  console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, load ${loadavg()[0]}`);
  await buildExtension('chrome');
  const scratch = mkdtempSync(join(tmpdir(), 'see-also-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  process.on('SIGINT', () => process.exit(130));
  for (const name of names) await PARTS[name]?.({ records, scratch });
});

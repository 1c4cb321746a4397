import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { zip } from 'wxt';
import { runCommand } from './command.ts';
import { ROOT, TARGETS } from './paths.ts';

await runCommand(async () => {
  const { values } = parseArgs({ options: { out: { type: 'string' } } });
  const outDir = values.out && resolve(process.env.INIT_CWD ?? '', values.out);
  const packages: string[] = [];
  // The Firefox run also makes the sources package, which Mozilla's reviewers rebuild.
  for (const browser of TARGETS) packages.push(...(await zip({ root: ROOT, browser, outDir })));
  console.log(['', 'Packages:', ...packages].join('\n'));
});

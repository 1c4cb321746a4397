import { parseArgs } from 'node:util';
import { buildExtension } from './build-extension.ts';
import { runCommand } from './command.ts';
import { TARGETS } from './paths.ts';

await runCommand(async () => {
  const { values } = parseArgs({ options: { browser: { type: 'string', short: 'b', default: 'chrome' } } });
  const target = TARGETS.find((name) => name === values.browser);
  if (!target) throw new Error(`--browser takes ${TARGETS.join(' or ')}, not "${values.browser}".`);
  await buildExtension(target);
});

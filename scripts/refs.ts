import type { Wording } from '../lib/wording/wording.ts';
import { type Call, parseCall, Unusable, USAGE } from './refs/call.ts';
import { readPhrases } from './refs/files.ts';
import { print, warn } from './refs/streams.ts';

async function run(call: Call): Promise<void> {
  if (call.help) return print([`${USAGE}\n`]);
  const own = call.phrasesFile ? await readPhrases(call.phrasesFile) : {};
  const wording: Wording = { language: call.language, set: call.set, own: own[call.language] };
  // Each job loads only its own code, so that a look-up starts at once.
  if (call.audit) return (await import('./refs/audit.ts')).auditFiles(call);
  if (call.export) return (await import('./refs/export.ts')).exportReferences(call, call.export, wording);
  return (await import('./refs/look-up.ts')).lookUpHeadings(call, wording);
}

try {
  await run(parseCall(process.argv.slice(2)));
} catch (error) {
  if (error instanceof Unusable) warn(error.message);
  else console.error(error);
  process.exitCode = 2;
}

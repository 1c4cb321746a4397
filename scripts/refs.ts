import { createInterface } from 'node:readline';
import type { AuthorityIndex, StoredRecord } from '../lib/references/authority-index.ts';
import { lookUp } from '../lib/references/look-up.ts';
import { memoryIndex } from '../lib/references/memory-index.ts';
import type { Wording } from '../lib/wording/wording.ts';
import { type Call, parseCall, Unusable, USAGE } from './refs/call.ts';
import { readPhrases, recordsIn } from './refs/files.ts';
import { asJson, asText } from './refs/print.ts';

async function indexOf({ files, encoding }: Call): Promise<AuthorityIndex> {
  const records: StoredRecord[] = [];
  for (const file of files) for await (const record of recordsIn(file, encoding)) records.push(record);
  // What comes later replaces what came before.
  return memoryIndex(records.reverse());
}

async function* headingsOf({ headings }: Call): AsyncGenerator<string> {
  if (headings.length > 0) yield* headings;
  else
    for await (const line of createInterface({ input: process.stdin }))
      if (line.trim()) yield line.replace(/^\ufeff/, '');
}

async function run(call: Call): Promise<void> {
  if (call.help) return console.log(USAGE);
  const own = call.phrasesFile ? await readPhrases(call.phrasesFile) : {};
  const wording: Wording = { language: call.language, set: call.set, own: own[call.language] };
  const index = await indexOf(call);
  for await (const text of headingsOf(call)) {
    const [entries = []] = await lookUp(index, [{ text, use: call.use, typed: call.typed }]);
    console.log((call.json ? asJson : asText)(text, entries, wording, call));
  }
}

try {
  await run(parseCall(process.argv.slice(2)));
} catch (error) {
  console.error(error instanceof Unusable ? error.message : error);
  process.exitCode = 2;
}

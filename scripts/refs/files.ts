import { open, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Readable } from 'node:stream';
import { classify, isUsable, type RecordClass, refusal } from '../../lib/authority/classify.ts';
import { MarcFileError } from '../../lib/marc/errors.ts';
import { describeWhere, type Marc8Tables, readRecords } from '../../lib/marc/read.ts';
import type { Origin, StoredRecord } from '../../lib/references/authority-index.ts';
import { decodeWordingFile } from '../../lib/wording/decode-file.ts';
import { type OwnPhrases, WordingFileError } from '../../lib/wording/wording-file.ts';
import { type Call, Unusable } from './call.ts';
import { warn } from './streams.ts';

/** A badly damaged file would otherwise scroll the answer away. */
const MAX_WARNINGS = 20;

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You are not allowed to read this file.',
};

/** npm runs scripts from the project's root, and says where the user was. */
function located(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

function unusable(path: string, error: unknown): unknown {
  if (error instanceof MarcFileError) {
    const choices = error.candidates.map(({ encoding, sample }) => `\n  --encoding ${encoding}\t${sample}`);
    return new Unusable(`${path}: ${error.message}${choices.join('')}`);
  }
  const cause =
    error instanceof WordingFileError ? error.message : SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? new Unusable(`${path}: ${cause}`) : error;
}

async function loadMarc8(): Promise<Marc8Tables> {
  return JSON.parse(await readFile(new URL('../../public/marc8.json', import.meta.url), 'utf8'));
}

/** The authority records of a file, in order. What is skipped is said on standard error. */
async function* recordsIn(path: string, encoding: string | undefined): AsyncGenerator<StoredRecord> {
  const origin: Origin = { id: path, kind: 'file', name: path.split(/[\\/]/).at(-1) ?? path };
  const counts: Partial<Record<RecordClass, number>> = {};
  let warnings = 0;
  try {
    const stream = Readable.toWeb((await open(located(path))).createReadStream()) as ReadableStream<Uint8Array>;
    for await (const items of readRecords(stream, { encoding, loadMarc8 })) {
      for (const item of items) {
        if (item.kind === 'record') {
          const record = item.parse();
          const kind = classify(record);
          counts[kind] = (counts[kind] ?? 0) + 1;
          if (isUsable(kind)) yield { record, origin };
        } else if (++warnings <= MAX_WARNINGS) {
          warn(
            `${path}: ${describeWhere(item.where)}: ${item.kind === 'damaged' ? `${item.reason} It is skipped.` : item.message}`,
          );
        }
      }
    }
  } catch (error) {
    throw unusable(path, error);
  }
  const reason = refusal(counts);
  if (reason) throw new Unusable(`${path}: ${reason}`);
  if (warnings > MAX_WARNINGS) warn(`${path}: ${warnings - MAX_WARNINGS} more warnings.`);
  const { authority: _, deleted: __, ...skipped } = counts;
  for (const [kind, count] of Object.entries(skipped))
    warn(`${path}: skipped ${count} ${kind} ${count === 1 ? 'record' : 'records'}.`);
}

/** The records of all the files, oldest first. A file named twice counts once. */
export async function* recordsOf({ files, encoding }: Call): AsyncGenerator<StoredRecord> {
  for (const file of new Map(files.map((path) => [located(path), path])).values()) yield* recordsIn(file, encoding);
}

export async function readPhrases(path: string): Promise<OwnPhrases> {
  try {
    return await decodeWordingFile(new Blob([await readFile(located(path))]));
  } catch (error) {
    throw unusable(path, error);
  }
}

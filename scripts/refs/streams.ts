import { once } from 'node:events';
import { utf16Order } from '../../lib/marc/utf16.ts';
import { Unusable } from './call.ts';

/** An escape character in a record must not reach the terminal as a command. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n\r]/gu, '\ufffd');

export function warn(message: string): void {
  console.error(printable(message));
}

/** Writes at the reader's pace, and stops quietly when a reader such as `head` has had enough. */
export async function print(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  let failure: NodeJS.ErrnoException | undefined;
  process.stdout.on('error', (error) => {
    failure ??= error;
  });
  for await (const piece of pieces) {
    if (!process.stdout.write(printable(piece))) await once(process.stdout, 'drain').catch(() => {});
    if (failure?.code === 'EPIPE') return;
    if (failure) throw new Unusable(`The output could not be written (${failure.code}).`);
  }
}

async function* inputLines(): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  for await (const chunk of process.stdin) {
    // Windows PowerShell and Excel's "Unicode text" write UTF-16.
    decoder ??= new TextDecoder(utf16Order(chunk) ?? 'utf-8');
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r?\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    yield* lines;
  }
  yield rest + (decoder?.decode() ?? '');
}

/** The headings on standard input, each as soon as its line is complete. */
export async function* inputHeadings(): AsyncGenerator<string> {
  let number = 0;
  for await (const line of inputLines()) {
    number++;
    if (line.includes('\ufffd'))
      throw new Unusable(`Standard input, line ${number}: “${line.trim()}” is not UTF-8. Save the list as UTF-8.`);
    if (line.trim()) yield line.trim();
  }
}

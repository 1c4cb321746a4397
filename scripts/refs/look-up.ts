import { combineIndexes } from '../../lib/references/combine.ts';
import { lookUp } from '../../lib/references/look-up.ts';
import { memoryIndex } from '../../lib/references/memory-index.ts';
import type { Wording } from '../../lib/wording/wording.ts';
import type { Call } from './call.ts';
import { recordsOf } from './files.ts';
import { asJson, asText } from './print.ts';
import { inputHeadings, print } from './streams.ts';

async function* answers(call: Call, wording: Wording): AsyncGenerator<string> {
  const askServer = call.sru && (await import('./server.ts')).serverAsker(call.sru);
  // What comes later replaces what came before.
  const files = memoryIndex((await Array.fromAsync(recordsOf(call))).reverse());
  for await (const query of call.headings.length > 0 ? call.headings : inputHeadings()) {
    const { records = [], unavailable } = (await askServer?.(query)) ?? {};
    const index = records.length > 0 ? combineIndexes([files, memoryIndex(records)]) : files;
    const [entries = []] = await lookUp(index, [{ text: query, use: call.use, typed: call.typed }]);
    yield `${(call.json ? asJson : asText)({ query, entries, unavailable }, wording, call)}\n`;
  }
}

export function lookUpHeadings(call: Call, wording: Wording): Promise<void> {
  return print(answers(call, wording));
}

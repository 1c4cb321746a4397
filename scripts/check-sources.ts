// Checks the built-in live sources against the real services. It needs a network, so no test runs it against them.
import { directGet } from '../lib/sources/http.ts';
import { createQueue } from '../lib/sources/queue.ts';
import { ADAPTERS } from '../lib/sources/registry.ts';
import { SERVICES, type Service } from '../lib/sources/services.ts';
import type { Get, Question } from '../lib/sources/source.ts';
import { webAddress } from '../lib/store/origins.ts';
import type { ServiceId } from '../lib/store/settings-sources.ts';

const USAGE = `Usage: npm run check-sources -- [${SERVICES.map(({ id }) => id).join('|')}[=ADDRESS]]...
Looks a few well-known headings up at each service named, or at all, at its published pace.`;

interface Probe extends Question {
  what: string;
  /** False for the heading that must be a clean miss. */
  found: boolean;
}

function probes(author: string, direct: string, variant: string, subject: string): Probe[] {
  return [
    { what: 'authorised name', text: author, use: 'name', found: true },
    { what: 'direct order', text: direct, use: 'name', found: true },
    { what: 'variant', text: variant, use: 'name', found: true },
    { what: 'subject', text: subject, use: 'subject', found: true },
    { what: 'unknown name', text: 'Qzxwv, Jkqzx', use: 'name', found: false },
  ];
}

const FRENCH = probes('Hugo, Victor (1802-1885)', 'Antoine de Saint-Exupéry', 'Poquelin, Jean-Baptiste', 'Dyslexie');
const PROBES: Record<ServiceId, Probe[]> = {
  lc: probes('Twain, Mark, 1835-1910', 'Antoine de Saint-Exupéry', 'OAS', 'Cats -- Juvenile humor'),
  gnd: probes('Goethe, Johann Wolfgang von, 1749-1832', 'Mark Twain', 'Hardenberg, Friedrich von', 'Katze'),
  bnf: FRENCH,
  idref: FRENCH,
};

/** Prints a line for each probe, and gives the number that failed. */
async function check(service: Service): Promise<number> {
  const isLocal = new URL(service.address).hostname === '127.0.0.1';
  const queue = createQueue(isLocal ? { gapMs: 0 } : service.pace, {
    load: async () => undefined,
    save: async () => {},
  });
  const adapter = ADAPTERS[service.id](service.address);
  let failures = 0;
  for (const probe of PROBES[service.id]) {
    const asked: string[] = [];
    const get: Get = (url, read) =>
      queue.run({ order: 0, urgent: true }, () => {
        asked.push(url);
        return directGet()(url, read);
      });
    const [passed, detail] = await adapter.search(probe, get).then(
      ([first]): [boolean, string] => [
        probe.found ? first?.url !== undefined : !first,
        first ? (first.url ?? 'a record without an address') : 'no record',
      ],
      (error: Error): [boolean, string] => [false, error.message],
    );
    console.log(`${passed ? 'ok    ' : 'FAILED'} ${service.id}, ${probe.what}: “${probe.text}” → ${detail}`);
    if (passed) continue;
    failures++;
    for (const url of asked) console.log(`         ${url}`);
  }
  return failures;
}

function chosen(argument: string): Service {
  const [id, ...rest] = argument.split('=');
  const service = SERVICES.find((candidate) => candidate.id === id);
  const address = rest.join('=') || service?.address;
  if (service && address && webAddress(address)) return { ...service, address };
  console.error(USAGE);
  process.exit(2);
}

const named = process.argv.slice(2).map(chosen);
const failures = await Promise.all((named.length > 0 ? named : SERVICES).map(check));
const total = failures.reduce((sum, count) => sum + count);
console.log(total === 0 ? 'All checks passed.' : `Checks failed: ${total}.`);
process.exitCode = total === 0 ? 0 : 1;

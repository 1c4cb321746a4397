import { SaxesParser } from 'saxes';
import type { MarcRecord } from '../marc/record.ts';
import type { Page } from './gather.ts';
import { readMarc } from './read-marc.ts';
import { SourceUnavailable } from './unavailable.ts';

interface Diagnostic {
  uri: string;
  message: string;
  details: string;
  /** It stands in for a single record. */
  surrogate: boolean;
}

interface Envelope {
  total?: number;
  /** How many result positions the reply fills. */
  positions: number;
  diagnostics: Diagnostic[];
}

/** General system error, temporarily unavailable, authentication error: the rest are about one query. */
const SERVER_DIAGNOSTICS = [1, 2, 3];

function readEnvelope(xml: string): Envelope {
  const envelope: Envelope = { positions: 0, diagnostics: [] };
  const path: string[] = [];
  let closed = false;
  const addText = (text: string): void => {
    const [parent, name] = path.slice(-2);
    const diagnostic = envelope.diagnostics.at(-1);
    if (path.length === 2 && name === 'numberOfRecords' && /^\s*\d+\s*$/.test(text)) envelope.total = Number(text);
    if (diagnostic && parent === 'diagnostic' && (name === 'uri' || name === 'message' || name === 'details')) {
      diagnostic[name] += text.trim();
    }
  };
  const parser = new SaxesParser();
  // A stray character in one record is the MARC reader's concern.
  parser.on('error', () => {});
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    const name = tag.name.replace(/^.*:/, '');
    if (name === 'recordData') envelope.positions++;
    if (name === 'diagnostic') {
      envelope.diagnostics.push({ uri: '', message: '', details: '', surrogate: path.includes('recordData') });
    }
    path.push(name);
  });
  parser.on('closetag', () => {
    path.pop();
    closed = path.length === 0;
  });
  parser.write(xml);
  if (!closed && path[0] === 'searchRetrieveResponse') throw new SourceUnavailable('The reply was cut off.');
  return envelope;
}

function failure({ uri, message, details }: Diagnostic): SourceUnavailable {
  const diagnostic = Number(/\d+$/.exec(uri)?.[0] ?? 1);
  const said = [message, details].filter(Boolean).join(': ').slice(0, 300);
  return new SourceUnavailable(`The server reported SRU diagnostic ${diagnostic}${said && ` (${said})`}.`, {
    diagnostic,
    backOff: SERVER_DIAGNOSTICS.includes(diagnostic),
  });
}

/** Reads a searchRetrieveResponse of SRU 1.1, 1.2 or 2.0. Errors come with HTTP 200, and even with a count of 0. */
export async function readSruReply(body: Uint8Array<ArrayBuffer>): Promise<Page<MarcRecord>> {
  const { total, positions, diagnostics } = readEnvelope(new TextDecoder().decode(body));
  const [diagnostic] = diagnostics;
  const hasRecords = positions > diagnostics.filter(({ surrogate }) => surrogate).length;
  if (diagnostic && !hasRecords) throw failure(diagnostic);
  if (total === undefined) throw new SourceUnavailable('The reply is not an SRU search result.');
  if (total > 0 && !hasRecords) throw new SourceUnavailable('The server counted records but sent none.');
  return { total, positions, items: hasRecords ? await readMarc(body) : [] };
}

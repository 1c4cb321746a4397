import type { Get } from './source.ts';
import { SourceUnavailable } from './unavailable.ts';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface HttpOptions {
  fetch?: Fetch;
  timeoutMs?: number;
}

/** No cookie or referrer goes out, and nothing is left in the browser's HTTP cache. */
export const ANONYMOUS: RequestInit = { credentials: 'omit', referrerPolicy: 'no-referrer', cache: 'no-store' };

const TIMEOUT_MS = 12_000;
/** A page of 50 long GND records is about 1 MB. */
export const MAX_REPLY_BYTES = 8_000_000;

function retryAfter(response: Response): number | undefined {
  const header = response.headers.get('retry-after')?.trim();
  if (!header) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait > 0 ? wait : undefined;
}

export function refusal(response: Response): SourceUnavailable {
  const { status, statusText } = response;
  return new SourceUnavailable(`The server answered ${`HTTP ${status} ${statusText}`.trim()}.`, {
    status,
    backOff: ![400, 404, 410, 414].includes(status),
    retryAfterMs: retryAfter(response),
  });
}

export function unreachable(error: unknown): SourceUnavailable {
  // Node gives the system's error code; browsers give nothing.
  const cause = error instanceof Error ? error.cause : undefined;
  const code = cause instanceof Error && 'code' in cause ? ` (${String(cause.code)})` : '';
  return new SourceUnavailable(`The server could not be reached${code}.`);
}

async function readBounded(response: Response): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  let size = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    size += next.value.length;
    if (size > MAX_REPLY_BYTES) {
      throw new SourceUnavailable(`The reply is larger than ${MAX_REPLY_BYTES / 1e6} MB.`, { backOff: false });
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function isWebPage(body: Uint8Array): boolean {
  const start = new TextDecoder().decode(body.subarray(0, 1024));
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b/i.test(start);
}

/** The body of a successful reply. Anything else throws `SourceUnavailable`. */
export async function getBytes(url: string, options: HttpOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { fetch: send = fetch, timeoutMs = TIMEOUT_MS } = options;
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeoutMs);
  try {
    // The browser would otherwise name the reader's languages.
    const headers = { 'Accept-Language': '*' };
    const response = await send(url, { ...ANONYMOUS, headers, signal: abort.signal });
    if (!response.ok) throw refusal(response);
    const body = await readBounded(response);
    if (isWebPage(body)) throw new SourceUnavailable('The server answered with a web page, not with data.');
    return body;
  } catch (error) {
    if (error instanceof SourceUnavailable) throw error;
    if (abort.signal.aborted) throw new SourceUnavailable(`The server did not answer within ${timeoutMs / 1000} s.`);
    throw unreachable(error);
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}

/** For one look-up outside the background, where there is no queue. */
export function directGet(options: HttpOptions = {}): Get {
  return async (url, read) => read(await getBytes(url, options));
}

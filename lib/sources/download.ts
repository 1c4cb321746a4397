import { ANONYMOUS, refusal, unreachable } from './http.ts';
import { SourceUnavailable } from './unavailable.ts';

export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface Download extends Validators {
  body: ReadableStream<Uint8Array>;
  size?: number;
}

export interface DownloadOptions {
  /** Of the copy in use. */
  known?: Validators;
  /** Without host access, conditional headers would need a CORS preflight, which few file servers answer. */
  hasAccess: boolean;
  signal: AbortSignal;
  stallMs?: number;
}

/** A national file may take an hour, so the limit is on silence and not on the whole. */
const STALL_MS = 60_000;

/** Streams a file, or gives undefined if it has not changed. Failures, also half-way, are `SourceUnavailable`. */
export async function download(url: string, options: DownloadOptions): Promise<Download | undefined> {
  const { known = {}, hasAccess, signal, stallMs = STALL_MS } = options;
  const stall = new AbortController();
  async function heard<T>(work: Promise<T>, failure: (error: unknown) => Error): Promise<T> {
    const timer = setTimeout(() => stall.abort(), stallMs);
    try {
      return await work;
    } catch (error) {
      throw stall.signal.aborted
        ? new SourceUnavailable(`The server sent nothing for ${stallMs / 1000} s.`)
        : failure(error);
    } finally {
      clearTimeout(timer);
    }
  }

  const headers = new Headers();
  if (hasAccess && known.etag) headers.set('If-None-Match', known.etag);
  if (hasAccess && known.lastModified) headers.set('If-Modified-Since', known.lastModified);
  const request = { ...ANONYMOUS, headers, signal: AbortSignal.any([signal, stall.signal]) };
  const response = await heard(fetch(url, request), unreachable);
  if (response.status === 304) return undefined;
  if (!response.ok || !response.body) throw refusal(response);

  const etag = response.headers.get('etag') ?? undefined;
  const lastModified = response.headers.get('last-modified') ?? undefined;
  const reader = response.body.getReader();
  // Some servers send the validators but ignore the conditions.
  if (etag ? etag === known.etag : lastModified && lastModified === known.lastModified) {
    await reader.cancel();
    return undefined;
  }
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await heard(reader.read(), () => new SourceUnavailable('The download broke off.'));
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason),
  });
  const length = response.headers.has('content-encoding') ? 0 : Number(response.headers.get('content-length'));
  return { body, size: length || undefined, etag, lastModified };
}

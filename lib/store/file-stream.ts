import { isFirefox } from './firefox.ts';

const SLICE_BYTES = 1024 * 1024;
/** Far longer than a slice takes. On a slow drive a second asking costs only the reading. */
const PATIENCE_MS = 1000;

/** Asks again, ever less often, until any of the askings is answered. */
function readSlice(file: File, at: number): Promise<ArrayBuffer> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<ArrayBuffer>((resolve, reject) => {
    const ask = (wait: number): void => {
      timer = setTimeout(() => ask(wait * 2), wait);
      file
        .slice(at, at + SLICE_BYTES)
        .arrayBuffer()
        .then(resolve, reject);
    };
    ask(PATIENCE_MS);
  }).finally(() => clearTimeout(timer));
}

/** In a Firefox worker, a read of a file is now and then never answered. A slice, unlike a stream, can be asked for again. */
function slicesOf(file: File): ReadableStream<Uint8Array> {
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      const bytes = new Uint8Array(await readSlice(file, at));
      at += bytes.length;
      if (bytes.length > 0) controller.enqueue(bytes);
      else controller.close();
    },
  });
}

/** A chosen file's bytes. Chromium reports a folder, or a file that has changed since, as a "network error". */
export function streamOf(file: File): ReadableStream<Uint8Array> {
  const reader = (isFirefox() ? slicesOf(file) : file.stream()).getReader();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read().catch((error: unknown) => {
        throw new DOMException(String(error), 'NotReadableError');
      });
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

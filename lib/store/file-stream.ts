const SLICE_BYTES = 1024 * 1024;

/** Firefox's `File.stream()` now and then stops in a worker, with no error and no end. Slices do not. */
function slicesOf(file: File): ReadableStream<Uint8Array> {
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      const bytes = new Uint8Array(await file.slice(at, at + SLICE_BYTES).arrayBuffer());
      at += bytes.length;
      if (bytes.length > 0) controller.enqueue(bytes);
      else controller.close();
    },
  });
}

/** A chosen file's bytes. Chromium reports a folder, or a file that has changed since, as a "network error". */
export function streamOf(file: File): ReadableStream<Uint8Array> {
  const reader = (location.protocol === 'moz-extension:' ? slicesOf(file) : file.stream()).getReader();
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

/** Long enough for the browser to copy the largest export out of its own storage. */
const KEEP_ADDRESS_MS = 10 * 60_000;

export const withoutExtension = (name: string): string =>
  name.replace(/(\.(?:\w{2,4}|marcxml|alephseq))?(\.gz)?$/i, '') || name;

export function saveBlob(blob: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_ADDRESS_MS);
}

interface SavePicker {
  showSaveFilePicker?(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
}

/** A large stream goes straight to a file where the browser can do that. Otherwise it gathers in a blob first. */
export async function saveStream(stream: ReadableStream<Uint8Array>, name: string, isLarge: boolean): Promise<void> {
  const picker = window as SavePicker;
  if (!isLarge || !picker.showSaveFilePicker) {
    saveBlob(await new Response(stream, { headers: { 'content-type': 'application/xml' } }).blob(), name);
    return;
  }
  try {
    await stream.pipeTo(await (await picker.showSaveFilePicker({ suggestedName: name })).createWritable());
  } catch (error) {
    const isDeclined = error instanceof DOMException && error.name === 'AbortError';
    if (!isDeclined) throw error;
  }
}

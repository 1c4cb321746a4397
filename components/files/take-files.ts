/** The chosen files. The input is emptied, so that choosing the same file again is a change too. */
export function takeFiles(input: HTMLInputElement): File[] {
  const files = [...(input.files ?? [])];
  input.value = '';
  return files;
}

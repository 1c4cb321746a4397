import type { Marc8Tables } from '../marc/read.ts';

/** The tables that ship with the extension, for any of its pages and workers. */
export async function loadMarc8(): Promise<Marc8Tables> {
  return (await fetch('/marc8.json')).json();
}

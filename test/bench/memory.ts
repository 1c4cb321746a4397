import { existsSync, readFileSync } from 'node:fs';
import type { Browser } from 'puppeteer-core';

const SAMPLE_MS = 100;

/** Resident memory without mapped files, which the system takes back at will. */
function ownMegabytes(pid: number): number {
  try {
    const sizes = readFileSync(`/proc/${pid}/status`, 'utf8').matchAll(/^Rss(?:Anon|Shmem):\s+(\d+)/gm);
    return [...sizes].reduce((sum, [, kilobytes]) => sum + (Number(kilobytes) * 1024) / 1e6, 0);
  } catch {
    return 0;
  }
}

/** Starts watching all the browser's processes. The result stops that, and gives their peak growth in megabytes. */
export async function watchMemory(browser: Browser): Promise<() => number | undefined> {
  if (!existsSync('/proc/self/status')) return () => undefined;
  const session = await browser.target().createCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const total = (): number => processInfo.reduce((sum, { id }) => sum + ownMegabytes(id), 0);
  const before = total();
  let peak = before;
  const sampling = setInterval(() => {
    peak = Math.max(peak, total());
  }, SAMPLE_MS).unref();
  return () => {
    clearInterval(sampling);
    return peak - before;
  };
}

import { existsSync, readFileSync } from 'node:fs';
import type { Browser } from 'puppeteer-core';

const SAMPLE_MS = 100;

export interface Usage {
  /** Unlike the time on the clock, this changes little when the machine has other work. */
  cpuSeconds: number;
  /** The peak growth. Known on Linux only. */
  megabytes?: number;
}

/** Resident memory without mapped files, which the system takes back at will. */
function ownMegabytes(pid: number): number {
  try {
    const sizes = readFileSync(`/proc/${pid}/status`, 'utf8').matchAll(/^Rss(?:Anon|Shmem):\s+(\d+)/gm);
    return [...sizes].reduce((sum, [, kilobytes]) => sum + (Number(kilobytes) * 1024) / 1e6, 0);
  } catch {
    return 0;
  }
}

/** Starts watching all the browser's processes. The result stops that, and gives what they have used since. */
export async function watchUsage(browser: Browser): Promise<() => Promise<Usage>> {
  const session = await browser.target().createCDPSession();
  const { processInfo: first } = await session.send('SystemInfo.getProcessInfo');
  const total = (): number => first.reduce((sum, { id }) => sum + ownMegabytes(id), 0);
  const before = total();
  let peak = before;
  const sampling = setInterval(() => {
    peak = Math.max(peak, total());
  }, SAMPLE_MS).unref();
  return async () => {
    clearInterval(sampling);
    const { processInfo: last } = await session.send('SystemInfo.getProcessInfo');
    const cpuSeconds = last.reduce(
      (sum, { id, cpuTime }) => sum + cpuTime - (first.find((process) => process.id === id)?.cpuTime ?? 0),
      0,
    );
    return { cpuSeconds, megabytes: existsSync('/proc/self/status') ? peak - before : undefined };
  };
}

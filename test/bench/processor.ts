import type { Browser } from 'puppeteer-core';

/** Starts counting the processor time of all the browser's processes. The result gives the seconds used since. */
export async function watchProcessor(browser: Browser): Promise<() => Promise<number>> {
  const session = await browser.target().createCDPSession();
  const { processInfo: first } = await session.send('SystemInfo.getProcessInfo');
  const before = new Map(first.map(({ id, cpuTime }) => [id, cpuTime]));
  return async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0);
  };
}

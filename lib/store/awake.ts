import browser from 'webextension-polyfill';

/** A background is stopped after 30 seconds without a call to an extension API, however busy it is. */
const BEAT_MS = 20_000;

export async function stayingAwake<T>(work: Promise<T>): Promise<T> {
  const beat = setInterval(() => void browser.runtime.getPlatformInfo(), BEAT_MS);
  try {
    return await work;
  } finally {
    clearInterval(beat);
  }
}

import { describe } from 'vitest';
import { type BrowserName, hasFirefox } from './harness.ts';

/** Declares a suite once for each browser. The one for Firefox is skipped where there is none. */
export function inBothBrowsers(name: string, suite: (browser: BrowserName) => void, isPossible = true): void {
  for (const browser of ['chromium', 'firefox'] as const) {
    describe.runIf(isPossible && (browser === 'chromium' || hasFirefox))(`${name}, in ${browser}`, () =>
      suite(browser),
    );
  }
}

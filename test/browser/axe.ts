import axe from 'axe-core';
import type { Page } from 'puppeteer-core';

const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** The page's WCAG 2.2 AA violations, a line for each element, open shadow roots included. `within` is a selector. */
export async function violations(page: Page, within?: string): Promise<string[]> {
  // Evaluated by the debugger, so no content security policy stands in the way.
  await page.evaluate(`${axe.source}; undefined`);
  const run = `axe.run(${within ? JSON.stringify(within) : 'document'}, ${JSON.stringify({ runOnly: RULES })})`;
  const json = await page.evaluate(`${run}.then((results) => JSON.stringify(results.violations))`);
  const found: axe.Result[] = JSON.parse(String(json));
  return found.flatMap(({ id, help, nodes }) =>
    nodes.map((node) => `${id}: ${node.target.join(' ')}: ${(node.failureSummary ?? help).replace(/\s+/g, ' ')}`),
  );
}

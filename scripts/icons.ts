// Draws public/icon/*.png from assets/icons/*.svg. Run it after changing a drawing, and commit the result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { chromiumProgram } from './browser/chromium.ts';
import { runCommand } from './command.ts';
import { ROOT } from './paths.ts';

/** Toolbar sizes come from a plainer drawing, whose edges fall on whole pixels. */
const DRAWINGS = { 16: 'icon-small', 32: 'icon-small', 48: 'icon', 96: 'icon', 128: 'icon' };

await runCommand(async () => {
  await using browser = await puppeteer.launch(chromiumProgram());
  const page = await browser.newPage();
  for (const [size, name] of Object.entries(DRAWINGS)) {
    const drawing = readFileSync(join(ROOT, 'assets/icons', `${name}.svg`), 'utf8');
    await page.setViewport({ width: Number(size), height: Number(size) });
    await page.setContent(`<body style="margin: 0">${drawing}`);
    await page.screenshot({ path: join(ROOT, 'public/icon', `${size}.png`), omitBackground: true });
  }
});

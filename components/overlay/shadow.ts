import { OWN_TAG } from '../../lib/catalogues/page.ts';

const sheets = new Map<string, CSSStyleSheet>();

/** A constructed sheet is parsed once for all roots, and no content security policy blocks it. */
function addStyles(root: ShadowRoot, css: string): void {
  try {
    let sheet = sheets.get(css);
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      sheets.set(css, sheet);
    }
    root.adoptedStyleSheets = [sheet];
  } catch {
    // Older Firefox lets no content script adopt a sheet, but exempts its style elements from the page's policy.
    root.append(Object.assign(document.createElement('style'), { textContent: css }));
  }
}

const stop = (event: Event): void => event.stopPropagation();

function keepFromPage(host: Element, types: string[]): void {
  for (const type of types) host.addEventListener(type, stop);
}

/** An element of ours, whose content the page's styles cannot reach and whose clicks the page does not act on. */
export function shadowRoot(css: string): ShadowRoot {
  const host = document.createElement(OWN_TAG);
  const root = host.attachShadow({ mode: 'open' });
  addStyles(root, css);
  keepFromPage(host, ['click', 'mousedown', 'mouseup', 'pointerdown', 'pointerup']);
  return root;
}

/** The same, with an element to render into, and keys of its own. */
export function shadowHost(css: string): { host: HTMLElement; content: HTMLElement } {
  const root = shadowRoot(css);
  keepFromPage(root.host, ['keydown', 'keypress', 'keyup']);
  return { host: root.host as HTMLElement, content: root.appendChild(document.createElement('span')) };
}

import { OWN_TAG } from '../../lib/catalogues/page.ts';

function nextOfPage(node: Node): Node | null {
  const next = node.nextSibling;
  return (next as Element | null)?.localName === OWN_TAG ? nextOfPage(next as Node) : next;
}

const lettersOf = (text: string): string => text.replace(/[^\p{L}\d]/gu, '').toLowerCase();

function textBefore(node: Node): string {
  const range = document.createRange();
  range.setStart(node.parentNode as Node, 0);
  range.setEndBefore(node);
  return `${range}`;
}

/**
 * The text nodes that we divided to make room for a marker. A page's scripts know only the first part of each, so
 * when they rewrite, move or remove that, the other parts must not stay behind.
 */
export class SplitTexts {
  /** Each text's parts, in order, and the words that we left in the first. */
  readonly #texts = new Map<Text[], string>();
  readonly #partsOf = new WeakMap<Text, Text[]>();

  split(node: Text, offset: number): void {
    const parts = this.#partsOf.get(node) ?? [node];
    const rest = node.splitText(offset);
    parts.splice(parts.indexOf(node) + 1, 0, rest);
    this.#partsOf.set(node, parts).set(rest, parts);
    this.#texts.set(parts, (parts[0] as Text).data);
  }

  #forget(parts: Text[]): void {
    this.#texts.delete(parts);
    for (const part of parts) this.#partsOf.delete(part);
  }

  /** Call with the page's own changes. Without them, it joins every text again. */
  mend(changes?: MutationRecord[]): void {
    if (this.#texts.size === 0) return;
    const rewritten = new Set(changes?.map(({ target }) => target));
    for (const [parts, words] of this.#texts) {
      const [first, ...others] = parts as [Text, Text, ...Text[]];
      const isInPlace = nextOfPage(first) === others[0];
      if (changes && isInPlace && first.isConnected && !rewritten.has(first)) continue;
      this.#forget(parts);
      // A translator rewrites every part.
      if (others.some((part) => rewritten.has(part) || !part.parentNode)) continue;
      // A highlighter or a tidier starts from the words it finds, and keeps them. The very same words, and no other
      // change beside them, are a new text that happens to be the old one's first part.
      const isTouched = rewritten.has(first) && (first.data !== words || rewritten.has(first.parentNode as Node));
      const keepsWords = isInPlace
        ? isTouched && lettersOf(first.data) === lettersOf(words)
        : lettersOf(textBefore(others[0])).endsWith(lettersOf(words));
      if (keepsWords) continue;
      for (const part of others) {
        if (!rewritten.has(first)) first.appendData(part.data);
        part.remove();
      }
    }
  }
}

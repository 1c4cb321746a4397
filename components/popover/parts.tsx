import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Search } from '../../lib/catalogues/page.ts';
import type { MarkedText } from '../../lib/headings/script.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { Target } from '../../lib/wording/display.ts';
import { Icon } from '../icon.tsx';
import { useText } from '../text.ts';

/** What can be done with a target. Without `search` there is no catalogue, and its name opens it. */
export interface TargetActions {
  search?(target: Target): Search;
  open?(target: Target): void;
}

/** Text in its own language and direction, whatever surrounds it. */
export function Marked({ text, lang, dir }: MarkedText): JSX.Element {
  return (
    <bdi lang={lang} dir={dir}>
      {text}
    </bdi>
  );
}

/** Keeps a heading's direction from leaking into the phrase that quotes it. */
export function isolated(text: string): string {
  return `\u2068${text}\u2069`;
}

export function IconButton(props: { icon: 'close' | 'back' | 'open'; label: string; onClick(): void }): JSX.Element {
  return (
    <button type="button" class="sa-tool" aria-label={props.label} title={props.label} onClick={props.onClick}>
      <Icon name={props.icon} />
    </button>
  );
}

/** A page served over plain http has no clipboard object. */
async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true, capture: true });
  document.execCommand('copy');
}

/** A heading as a search of this catalogue: a link where we know the address, else its form, else the clipboard. */
export function SearchLink({ target, actions }: { target: Target; actions: TargetActions }): JSX.Element {
  const t = useText<PhraseKey>();
  const [copied, setCopied] = useState(false);
  const search = actions.search?.(target);
  const name = <Marked {...target} />;
  const heading = isolated(target.text);
  if (search?.kind === 'link') {
    return (
      <a class="sa-link" href={search.href} title={t('popover.search', { heading })}>
        {name}
      </a>
    );
  }
  if (!search && !actions.open) return name;
  const [key, act]: [PhraseKey, () => void] = !search
    ? ['popover.open', () => actions.open?.(target)]
    : search.kind === 'form'
      ? ['popover.search', search.submit]
      : ['popover.copy', () => void copy(target.text).then(() => setCopied(true))];
  return (
    <>
      <button type="button" class="sa-link" title={t(key, { heading })} onClick={act}>
        {name}
      </button>
      <span class={copied ? 'sa-copied' : undefined} role="status">
        {copied && t('popover.copied')}
      </span>
    </>
  );
}

export function OpenButton({
  target,
  actions: { search, open },
}: {
  target: Target;
  actions: TargetActions;
}): JSX.Element | null {
  const t = useText<PhraseKey>();
  if (!search || !open) return null;
  return (
    <IconButton
      icon="open"
      label={t('popover.open', { heading: isolated(target.text) })}
      onClick={() => open(target)}
    />
  );
}

/** The first few of a long list, and a button for the rest. One more than the limit is not worth a button. */
export function Fold<Item>(props: {
  items: Item[];
  limit: number;
  /** The position that must stay in view. */
  around?: number;
  children(shown: Item[], start: number): ComponentChildren;
}): JSX.Element {
  const { items, limit, around = 0, children } = props;
  const t = useText<PhraseKey>();
  const [isOpen, setOpen] = useState(false);
  const folds = items.length > limit + 1;
  const start = folds && !isOpen ? Math.max(0, Math.min(around - (limit >> 1), items.length - limit)) : 0;
  return (
    <>
      {children(folds && !isOpen ? items.slice(start, start + limit) : items, start)}
      {folds && (
        <button type="button" class="sa-more" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? t('popover.fewer') : t('popover.more', { count: items.length })}
        </button>
      )}
    </>
  );
}

/** Takes the focus when a view replaces the one that had it, so that it is not lost to the page. */
export function useFocusOnChange(view: unknown): { current: HTMLDivElement | null } {
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef(view);
  useLayoutEffect(() => {
    if (shown.current !== view) element.current?.focus({ preventScroll: true });
    shown.current = view;
  }, [view]);
  return element;
}

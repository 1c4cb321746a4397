import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { MAX_ASK_LENGTH } from '../../lib/messages.ts';
import type { Ask } from '../../lib/references/entry.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { backgroundSourceFor } from '../popover/background-source.ts';
import { CardStack } from '../popover/card-stack.tsx';
import { useText } from '../text.ts';
import { HeadingBrowser } from './heading-browser.tsx';

/** A search box that browses the headings as the user types. Only Enter, or choosing a heading, can reach a live source. */
export function HeadingSearch({
  initial,
  staff,
  isPrivate,
}: {
  initial?: string;
  staff: boolean;
  isPrivate: boolean;
}): JSX.Element {
  const t = useText<PhraseKey>();
  const [text, setText] = useState(initial?.slice(0, MAX_ASK_LENGTH) ?? '');
  const [ask, setAsk] = useState<Ask | undefined>(text ? { text, typed: true } : undefined);
  const source = useMemo(() => backgroundSourceFor(isPrivate), [isPrivate]);
  const frame = useRef<HTMLDivElement>(null);
  const stops = (): HTMLElement[] => [
    ...(frame.current?.querySelectorAll<HTMLElement>('input, .headings button') ?? []),
  ];

  /** The line that was opened, to which the way back leads. */
  const chosen = useRef<HTMLElement | undefined>(undefined);
  const choose = (next: Ask): void => {
    chosen.current = stops().find((stop) => stop === document.activeElement);
    setAsk(next);
  };
  useLayoutEffect(() => {
    if (ask && !ask.typed) frame.current?.querySelector<HTMLElement>('.sa-card')?.focus();
    else (chosen.current?.isConnected && !ask ? chosen.current : stops()[0])?.focus();
  }, [ask]);

  const submit = (event: Event): void => {
    event.preventDefault();
    if (text.trim()) setAsk({ text: text.trim(), typed: true });
  };
  const step = (event: KeyboardEvent): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const at = stops().indexOf(event.target as HTMLElement);
    if (!by || at < 0 || event.isComposing) return;
    event.preventDefault();
    stops()[at + by]?.focus();
  };
  const type = (typed: string): void => {
    chosen.current = undefined;
    setText(typed);
    setAsk(undefined);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the arrow keys move between the controls inside it
    <div class="popup-search" ref={frame} onKeyDown={step}>
      <form onSubmit={submit}>
        <input
          type="search"
          dir="auto"
          aria-label={t('popup.search')}
          placeholder={t('popup.search')}
          maxLength={MAX_ASK_LENGTH}
          autocomplete="off"
          spellcheck={false}
          value={text}
          onInput={(event) => type(event.currentTarget.value)}
        />
      </form>
      {ask && (
        <CardStack key={JSON.stringify(ask)} ask={ask} source={source} staff={staff} back={() => setAsk(undefined)} />
      )}
      {!text.trim() && <p class="hint">{t('popup.hint')}</p>}
      {text.trim() && <HeadingBrowser text={text.trim()} hidden={ask !== undefined} source={source} choose={choose} />}
    </div>
  );
}

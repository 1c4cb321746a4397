import { type ComponentChildren, type JSX, render } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import '../assets/styles/pages.css';
import '../assets/styles/popover.css';
import type { EffectiveSettings } from '../lib/store/settings.ts';
import type { PhraseKey } from '../lib/wording/catalogues.ts';
import { localeOf, wordingFrom } from '../lib/wording/wording.ts';
import { LocaleContext, useText } from './text.ts';
import { useSettings } from './use-settings.ts';

const PAGES = { welcome: 'nav.welcome', options: 'nav.settings', workbench: 'nav.workbench' } as const;

type PageName = keyof typeof PAGES;
type View = (settings: EffectiveSettings) => ComponentChildren;

function Localised({ view }: { view: View }): JSX.Element | null {
  const settings = useSettings();
  const locale = useMemo(() => settings && localeOf(wordingFrom(settings, navigator.languages)), [settings]);
  useLayoutEffect(() => {
    if (locale) Object.assign(document.documentElement, { lang: locale.language, dir: locale.dir });
  }, [locale]);
  return settings && locale ? <LocaleContext.Provider value={locale}>{view(settings)}</LocaleContext.Provider> : null;
}

/** Fills the document with a view in the reader's language, and keeps it in step with the settings. */
export function showView(view: View): void {
  render(<Localised view={view} />, document.body);
}

export function Brand(): JSX.Element {
  const t = useText<PhraseKey>();
  return (
    <span class="brand">
      <img src="/icon/48.png" alt="" width={24} height={24} />
      {t('extension.name')}
    </span>
  );
}

function Shell({ name, children }: { name: PageName; children: ComponentChildren }): JSX.Element {
  const t = useText<PhraseKey>();
  const title = `${t(PAGES[name])} · ${t('extension.name')}`;
  useLayoutEffect(() => {
    document.title = title;
  }, [title]);
  // The browser looked for the address's fragment before there was anything to find.
  useLayoutEffect(() => void document.getElementById(location.hash.slice(1))?.scrollIntoView(), []);
  return (
    <>
      <header class="masthead">
        <Brand />
        <nav>
          {Object.entries(PAGES).map(([page, key]) => (
            <a key={page} href={`/${page}.html`} aria-current={page === name ? 'page' : undefined}>
              {t(key)}
            </a>
          ))}
        </nav>
      </header>
      <main class={name === 'workbench' ? 'page wide stack' : 'page stack'}>{children}</main>
    </>
  );
}

/** One of the extension's full pages. The view brings its own `h1`. */
export function showPage(name: PageName, view: View): void {
  showView((settings) => <Shell name={name}>{view(settings)}</Shell>);
}

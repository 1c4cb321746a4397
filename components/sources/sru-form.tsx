import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import * as v from 'valibot';
import { addSruServer, withAccess } from '../../lib/sources/access.ts';
import { testSru } from '../../lib/sources/sru-test.ts';
import { originPattern, webAddress } from '../../lib/store/origins.ts';
import { SRU_DEFAULTS, type SruServer, SruServerSchema } from '../../lib/store/settings-sources.ts';
import { Consent } from './source-row.tsx';
import { useAction, useSourcesText } from './use-action.tsx';

type FieldName = keyof SruServer | 'heading';

const EXAMPLES: Partial<Record<FieldName, string>> = {
  ...SRU_DEFAULTS,
  url: 'https://catalogue.example:9999/authorities',
  recordUrl: 'https://catalogue.example/authority?id={id}',
};

export function SruForm({ server, onClose }: { server?: SruServer; onClose(): void }): JSX.Element {
  const t = useSourcesText();
  const { follow, fail, failure } = useAction();
  const [typed, setTyped] = useState<Partial<Record<FieldName, string>>>({
    ...SRU_DEFAULTS,
    ...server,
    heading: 'Twain, Mark',
  });
  const [progress, setProgress] = useState<{ text: string; warning?: boolean }>();
  const form = useRef<HTMLFormElement>(null);
  const focus = (name: FieldName): void => form.current?.querySelector<HTMLElement>(`[name=${name}]`)?.focus();
  useEffect(() => focus('url'), []);

  function reject(name: 'url' | 'index' | 'recordUrl' | 'heading'): undefined {
    fail(t(`sources.bad.${name}`));
    focus(name);
  }

  function entered(): SruServer | undefined {
    setProgress(undefined);
    const filled = Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim()));
    const { success, output, issues } = v.safeParse(SruServerSchema, filled);
    if (success) return output;
    const key = v.getDotPath(issues[0]);
    return reject(key === 'index' || key === 'recordUrl' ? key : 'url');
  }

  function test(): void {
    const candidate = entered();
    if (!candidate) return;
    const heading = typed.heading?.trim() || reject('heading');
    if (!heading) return;
    const ask = async (): Promise<void> => {
      setProgress({ text: t('sources.sru.testing') });
      const result = await testSru(candidate, heading);
      if (result.outcome === 'failed') {
        setProgress(undefined);
        throw new Error(t('sources.sru.failed', { cause: result.cause }));
      }
      setProgress({ text: t(`sources.sru.${result.outcome}`, { heading }), warning: result.outcome !== 'works' });
    };
    void follow(withAccess(originPattern(candidate.url), ask), new URL(candidate.url).host);
  }

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    const candidate = entered();
    if (candidate && (await follow(addSruServer(candidate, server), new URL(candidate.url).host))) onClose();
  }

  const field = (name: FieldName, whole = false): JSX.Element => (
    <label class={whole ? 'field whole' : 'field'}>
      <span>{t(`sources.sru.${name}`)}</span>
      <input
        name={name}
        dir={name in EXAMPLES ? 'ltr' : 'auto'}
        spellcheck={false}
        autocomplete="off"
        placeholder={EXAMPLES[name]}
        value={typed[name] ?? ''}
        onInput={({ currentTarget: { value } }) => setTyped((before) => ({ ...before, [name]: value }))}
      />
    </label>
  );

  const address = webAddress(typed.url ?? '');
  return (
    <form class="source-form stack" ref={form} onSubmit={save}>
      <div class="source-fields">
        {field('url', true)}
        {field('name')}
        {field('index')}
        {field('schema')}
        {field('recordUrl', true)}
      </div>
      <div class="row source-line">
        {field('heading')}
        <button type="button" name="test" onClick={test}>
          {t('sources.sru.test')}
        </button>
      </div>
      {failure}
      <div role="status" class={progress ? undefined : 'visually-hidden'}>
        {progress && <p class={progress.warning ? 'notice warning' : 'notice'}>{progress.text}</p>}
      </div>
      {address && <Consent url={address.href} />}
      <div class="row">
        <button type="submit" class="primary">
          {t('sources.sru.save')}
        </button>
        <button type="button" class="quiet" onClick={onClose}>
          {t('sources.cancel')}
        </button>
      </div>
    </form>
  );
}

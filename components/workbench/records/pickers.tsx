import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { HEADING_USES } from '../../../lib/headings/use.ts';
import { browse } from '../../../lib/references/browse.ts';
import { useAction } from '../../sources/use-action.tsx';
import { Failure, Select } from '../controls.tsx';
import { loadedIndex, recordsBehind } from '../loaded-records.ts';
import { useWorkbenchText } from '../text.ts';
import { useAsync } from '../use-async.ts';
import { GALLERY } from './gallery.ts';
import type { Bench } from './use-bench.ts';

const HEADINGS_OFFERED = 6;

export function GalleryPicker({ bench }: { bench: Bench }): JSX.Element {
  const t = useWorkbenchText();
  return (
    <label class="field">
      <span>{t('workbench.gallery')}</span>
      <select
        name="example"
        value={bench.example?.id ?? ''}
        onChange={(event) => bench.load(GALLERY.find(({ id }) => id === event.currentTarget.value)?.records ?? '')}
      >
        <option value="" disabled>
          {t('workbench.galleryChoose')}
        </option>
        {[...Map.groupBy(GALLERY, ({ group }) => group)].map(([group, examples]) => (
          <optgroup key={group} label={t(group)}>
            {examples.map(({ id, title }) => (
              <option key={id} value={id}>
                {t(title)}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </label>
  );
}

/** Finds a heading in the loaded files, and puts the records behind its popover in the editor. */
export function RecordPicker({ bench }: { bench: Bench }): JSX.Element {
  const t = useWorkbenchText();
  const [typed, setTyped] = useState('');
  const { follow, failure } = useAction();
  const { value: found, error } = useAsync(async () => {
    if (!typed.trim()) return undefined;
    const { index, isSample } = await loadedIndex();
    const lines = (await browse(index, typed)).lines.filter(({ matches }) => matches);
    return { index, isSample, headings: lines.slice(0, HEADINGS_OFFERED).map(({ heading }) => heading.text) };
  }, [typed]);

  const pick = async (heading: string): Promise<void> => {
    if (found) bench.load(await recordsBehind(found.index, heading));
    setTyped('');
    document.querySelector<HTMLElement>('.wb-editor textarea')?.focus();
  };
  return (
    <>
      <label class="field">
        <span>{t('workbench.pick')}</span>
        <input
          type="search"
          name="heading"
          dir="auto"
          autocomplete="off"
          placeholder={t('workbench.pick.placeholder')}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && found?.headings[0] && follow(pick(found.headings[0]))}
        />
      </label>
      <div class="wb-found" role="status">
        {found?.headings.map((heading) => (
          <button key={heading} type="button" class="quiet" onClick={() => follow(pick(heading))}>
            <bdi>{heading}</bdi>
          </button>
        ))}
        {found?.headings.length === 0 && <p class="hint">{t('workbench.pick.none')}</p>}
        {found?.isSample && (
          <p class="hint">
            {t('workbench.pick.sample')} <a href="/options.html#files">{t('workbench.loadFile')}</a>
          </p>
        )}
        {error && <Failure>{error.message}</Failure>}
        {failure}
      </div>
    </>
  );
}

export function UseChoice({ bench }: { bench: Bench }): JSX.Element {
  const t = useWorkbenchText();
  return (
    <Select
      name="use"
      label={t('workbench.use')}
      value={bench.use ?? 'any'}
      options={(['any', ...HEADING_USES] as const).map((value) => ({ value, label: t(`workbench.use.${value}`) }))}
      onChange={(use) => bench.setUse(use === 'any' ? undefined : use)}
    />
  );
}

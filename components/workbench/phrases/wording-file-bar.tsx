import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { changeSettings, type EffectiveSettings } from '../../../lib/store/settings.ts';
import { decodeWordingFile } from '../../../lib/wording/decode-file.ts';
import { type OwnPhrases, writeWordingFile } from '../../../lib/wording/wording-file.ts';
import { saveBlob } from '../../files/save.ts';
import { useAction } from '../../sources/use-action.tsx';
import { OpenJson } from '../controls.tsx';
import { useWorkbenchText } from '../text.ts';

const countOf = (phrases: OwnPhrases): number => Object.values(phrases).flatMap(Object.keys).length;

/** Exports, imports and resets the changed phrases of all languages. The last two can be undone. */
export function WordingFileBar({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useWorkbenchText();
  const { follow, failure } = useAction();
  const [done, setDone] = useState<{ message: string; before?: OwnPhrases }>();
  const count = countOf(settings.phrases);
  const isLocked = settings.locked.includes('phrases');

  const replace = async (phrases: OwnPhrases, message: string, before?: OwnPhrases): Promise<void> => {
    await changeSettings({ phrases });
    setDone({ message, before });
  };
  const importFile = async (file: File): Promise<void> => {
    setDone(undefined);
    const phrases = await decodeWordingFile(file).catch(({ message }: Error) => {
      throw new Error(t('workbench.refused', { name: file.name, cause: message }));
    });
    await replace(
      phrases,
      t('workbench.phrases.imported', { name: file.name, count: countOf(phrases) }),
      settings.phrases,
    );
  };
  const exportFile = (): void => {
    const changed = Object.entries(settings.phrases).filter(([, phrases]) => Object.keys(phrases).length > 0);
    const file = new Blob([writeWordingFile(Object.fromEntries(changed))], { type: 'application/json' });
    saveBlob(file, 'see-also-wording.json');
  };
  const before = done?.before;
  return (
    <section class="card" id="wording-file">
      <h2>{t('workbench.phrases.yours')}</h2>
      <p class="hint">{count > 0 ? t('workbench.phrases.count', { count }) : t('workbench.phrases.noneChanged')}</p>
      <div class="row">
        <button type="button" disabled={count === 0} onClick={exportFile}>
          {t('workbench.export')}
        </button>
        <OpenJson
          name="wording"
          label={t('workbench.import')}
          disabled={isLocked}
          open={(file) => follow(importFile(file))}
        />
        <button
          type="button"
          class="quiet danger"
          disabled={isLocked || count === 0}
          onClick={() => follow(replace({}, t('workbench.phrases.wasReset'), settings.phrases))}
        >
          {t('workbench.phrases.resetAll')}
        </button>
      </div>
      {failure}
      {done && (
        <p class="notice" role="status">
          {done.message}{' '}
          {before && (
            <button type="button" class="wb-link" onClick={() => follow(replace(before, t('workbench.undone')))}>
              {t('workbench.undo')}
            </button>
          )}
        </p>
      )}
    </section>
  );
}

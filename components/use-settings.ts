import { useEffect, useState } from 'preact/hooks';
import { type EffectiveSettings, readSettings, watchSettings } from '../lib/store/settings.ts';

/** The settings in force, kept current; undefined until they are first read. */
export function useSettings(): EffectiveSettings | undefined {
  const [settings, setSettings] = useState<EffectiveSettings>();
  useEffect(() => {
    void readSettings().then(setSettings);
    return watchSettings(setSettings);
  }, []);
  return settings;
}

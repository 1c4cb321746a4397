import { useEffect, useState } from 'preact/hooks';
import type { Settings } from '../../lib/store/settings.ts';
import { overlaySites, turnOffSite, turnOnSite, watchAccess } from '../../lib/store/sites.ts';

export interface Sites {
  /** Undefined until the browser has said. */
  sites?: string[];
  /** The phrase for why the last change did not happen. */
  fault?: 'popup.refused' | 'popup.managed';
  turnOn(site: string): Promise<boolean>;
  turnOff(sites: string[]): Promise<void>;
}

/** The sites on which the overlay is on, kept current. */
export function useSites(settings: Settings): Sites {
  const [sites, setSites] = useState<string[]>();
  const [fault, setFault] = useState<Sites['fault']>();
  useEffect(() => {
    const read = (): void => void overlaySites(settings).then(setSites);
    read();
    return watchAccess(() => {
      setFault((shown) => (shown === 'popup.refused' ? undefined : shown));
      read();
    });
  }, [settings]);
  return {
    sites,
    fault,
    async turnOn(site) {
      const isOn = await turnOnSite(site).catch(() => false);
      setFault(isOn ? undefined : 'popup.refused');
      return isOn;
    },
    async turnOff(all) {
      // In turn, since removing a wide pattern gives the narrower ones back.
      const ended: boolean[] = [];
      for (const site of all) ended.push(await turnOffSite(site).catch(() => false));
      setFault(ended.every(Boolean) ? undefined : 'popup.managed');
    },
  };
}

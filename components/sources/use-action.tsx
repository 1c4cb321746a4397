import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import english from '../../assets/phrases/staff/sources.json' with { type: 'json' };
import { messageOf } from '../../lib/store/errors.ts';
import { type Formats, formatsIn } from '../formats.ts';
import { type Text, useStaffMarks, useText } from '../text.ts';

export function useSourcesText(): Text<keyof typeof english> {
  return useText(english);
}

export function useSourcesFormats(): Formats {
  return formatsIn(useStaffMarks('sources.title').lang);
}

export interface Action {
  /** Takes work that has already begun, so that its permission request is still part of the click. */
  follow(work: Promise<unknown>, host?: string): Promise<boolean>;
  fail(message: string): void;
  /** Says why the last work failed. Work that gives `false` was refused access to `host`. */
  failure: JSX.Element | undefined;
}

export function useAction(): Action {
  const t = useSourcesText();
  const [message, setMessage] = useState<string>();
  return {
    async follow(work, host = '') {
      setMessage(undefined);
      try {
        if ((await work) !== false) return true;
        setMessage(t('sources.refused', { host }));
      } catch (error) {
        setMessage(messageOf(error));
      }
      return false;
    },
    fail: setMessage,
    failure: message ? (
      <p class="notice error" role="alert">
        {message}
      </p>
    ) : undefined,
  };
}

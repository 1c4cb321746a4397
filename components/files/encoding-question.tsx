import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ENCODINGS, labelOf } from '../../lib/marc/encodings.ts';
import type { EncodingCandidate } from '../../lib/marc/errors.ts';
import { useWording } from './wording.ts';

export type Retry = (encoding: string) => void;

/** Marks the letters beyond ASCII, since only they differ from one reading to the next. */
function Sample({ sample }: { sample: string }): JSX.Element {
  return (
    <samp dir="auto">
      {sample.split(/((?:[ -~](?=\p{M})|[^ -~·])+)/u).map((part, i) => (i % 2 ? <mark key={i}>{part}</mark> : part))}
    </samp>
  );
}

export function EncodingQuestion({
  candidates,
  retry,
}: {
  candidates: EncodingCandidate[];
  retry: Retry;
}): JSX.Element {
  const { text } = useWording();
  const [other, setOther] = useState('');
  const others = ENCODINGS.filter((known) => !candidates.some(({ encoding }) => encoding === known.encoding));
  const load = (encoding: string, label: string): JSX.Element => (
    <button
      type="button"
      disabled={!encoding}
      aria-label={encoding ? text('files.encoding.use', { label }) : undefined}
      onClick={() => retry(encoding)}
    >
      {text('files.encoding.load')}
    </button>
  );
  return (
    <fieldset class="encodings">
      <legend>{text('files.encoding.question')}</legend>
      {candidates.map(({ encoding, label, sample }) => (
        <div key={encoding}>
          <p>
            <Sample sample={sample} /> <span class="hint">{label}</span>
          </p>
          {load(encoding, label)}
        </div>
      ))}
      <div>
        <select aria-label={text('files.encoding.other')} onChange={(event) => setOther(event.currentTarget.value)}>
          <option value="">{text('files.encoding.other')}</option>
          {others.map(({ encoding, label }) => (
            <option key={encoding} value={encoding}>
              {label}
            </option>
          ))}
        </select>
        {load(other, labelOf(other))}
      </div>
    </fieldset>
  );
}

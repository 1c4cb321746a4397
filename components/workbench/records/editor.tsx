import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useWorkbenchText } from '../text.ts';
import { MAX_TEXT_LENGTH } from './read-text.ts';
import type { Bench } from './use-bench.ts';

const PROBLEMS_SHOWN = 8;

/** A text area over a copy of its lines, which gives them their numbers and marks those that cannot be read. */
export function Editor({ bench: { text, type, read } }: { bench: Bench }): JSX.Element {
  const t = useWorkbenchText();
  const area = useRef<HTMLTextAreaElement>(null);
  const copy = useRef<HTMLDivElement>(null);
  const problems = read?.problems ?? [];
  const faulty = new Set(problems.map(({ line }) => line));
  const lines = text.length > MAX_TEXT_LENGTH ? [] : text.split('\n');

  const goTo = (line: number): void => {
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    area.current?.focus({ preventScroll: true });
    area.current?.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    copy.current?.children[line - 1]?.scrollIntoView({ block: 'nearest' });
  };
  return (
    <>
      <div class="wb-editor" dir="ltr">
        <div>
          <div class="wb-lines" aria-hidden="true" ref={copy}>
            {lines.map((line, at) => (
              <div key={at} class={faulty.has(at + 1) ? 'wb-faulty' : undefined} data-line={line} />
            ))}
          </div>
          <textarea
            ref={area}
            name="records"
            aria-label={t('workbench.records.label')}
            aria-describedby="wb-problems"
            aria-invalid={problems.length > 0}
            placeholder={t('workbench.records.placeholder')}
            spellcheck={false}
            value={text}
            onInput={(event) => type(event.currentTarget.value)}
          />
        </div>
      </div>
      <div id="wb-problems" class="wb-problems" role="status">
        {problems.slice(0, PROBLEMS_SHOWN).map(({ line, ...problem }, at) => (
          <p key={at} class="notice error">
            {line && (
              <button type="button" class="wb-link" onClick={() => goTo(line)}>
                {t('workbench.records.line', { line })}
              </button>
            )}{' '}
            {'kind' in problem ? t(`workbench.records.${problem.kind}`) : problem.message}
          </p>
        ))}
        <p class="hint">
          {read && t('workbench.records.count', { records: read.records.length, headings: read.involved.length })}{' '}
          {problems.length > PROBLEMS_SHOWN && t('workbench.records.problems', { count: problems.length })}
        </p>
      </div>
    </>
  );
}

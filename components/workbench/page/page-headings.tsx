import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SYSTEMS } from '../../../lib/catalogues/systems.ts';
import { markerKind } from '../../../lib/wording/display.ts';
import { backgroundSourceFor } from '../../popover/background-source.ts';
import { type CardSource, CardStack } from '../../popover/card-stack.tsx';
import { isolated } from '../../popover/parts.tsx';
import { Paged } from '../controls.tsx';
import { Marker } from '../marker.tsx';
import { useWorkbenchText } from '../text.ts';
import type { Checked } from './check.ts';
import { type Diagnosis, diagnose } from './diagnose.ts';

const ROWS_SHOWN = 200;
const HEADINGS_NAMED = 3;
const LOCAL = 'local: ';

/** Every heading found on a page: who found it, and why it does or does not match. */
export function PageHeadings({ checked: { headings, isPrivate } }: { checked: Checked }): JSX.Element {
  const t = useWorkbenchText();
  const [opened, setOpened] = useState<Checked['headings'][number]>();
  const [asked, setAsked] = useState(new Map<Diagnosis, Diagnosis | undefined>());
  /** A live source's answer changes the row as well as its card. */
  const sourceFor = (row: Diagnosis): CardSource => {
    const source = backgroundSourceFor(isPrivate);
    const lookUp: CardSource['lookUp'] = async (ask, live) => {
      const answer = await source.lookUp(ask, live);
      if (ask === row.ask && !answer.unavailable?.length) {
        const [diagnosis] = await diagnose([ask], async (asks) => asks.map(() => answer));
        setAsked((all) => new Map(all).set(row, diagnosis));
      }
      return answer;
    };
    return { ...source, lookUp };
  };
  const finder = (foundBy: string): string => {
    if (foundBy.startsWith(LOCAL)) return t('workbench.page.byLocal', { name: foundBy.slice(LOCAL.length) });
    const system = SYSTEMS.find(({ id }) => id === foundBy);
    return system
      ? t('workbench.page.bySystem', { name: system.name })
      : t('workbench.page.byGeneral', { method: foundBy });
  };
  return (
    <Paged items={headings} step={ROWS_SHOWN}>
      {(shown) => (
        <table class="wb-headings">
          <thead>
            <tr>
              <th scope="col">{t('workbench.page.heading')}</th>
              <th scope="col">{t('workbench.page.foundBy')}</th>
              <th scope="col">{t('workbench.page.result')}</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((row, at) => {
              const { ask, answer, reason, headings: matched } = asked.get(row) ?? row;
              const kind = markerKind(answer.displays);
              const named = matched.slice(0, HEADINGS_NAMED).map((text) => `“${isolated(text)}”`);
              const use = t(`workbench.usedAs.${ask.use ?? 'any'}`);
              return (
                <Fragment key={at}>
                  <tr data-heading={ask.text} data-reason={reason}>
                    <th scope="row">
                      <bdi>{ask.text}</bdi>
                      {kind && <Marker kind={kind} />}
                      <span class="hint">{use}</span>
                    </th>
                    <td>{finder(row.foundBy)}</td>
                    <td>
                      {t(`workbench.reason.${reason}`, { headings: named.join(', '), count: matched.length, use })}{' '}
                      {(answer.displays.length > 0 || answer.pending) && (
                        <button
                          type="button"
                          class="wb-link"
                          aria-expanded={row === opened}
                          onClick={() => setOpened(row === opened ? undefined : row)}
                        >
                          {t(answer.pending ? 'workbench.page.ask' : 'workbench.page.popover')}
                        </button>
                      )}
                    </td>
                  </tr>
                  {row === opened && (
                    <tr>
                      <td colSpan={3}>
                        <div class="wb-popover">
                          <CardStack ask={ask} answer={answer} source={sourceFor(row)} staff />
                        </div>
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </tbody>
        </table>
      )}
    </Paged>
  );
}

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import { wordingFrom } from '../../lib/wording/wording.ts';
import { useStaffMarks } from '../text.ts';
import { AuditTab } from './audit/audit-tab.tsx';
import { PageTab } from './page/page-tab.tsx';
import { MatrixTab } from './phrases/matrix-tab.tsx';
import { PhrasesTab } from './phrases/phrases-tab.tsx';
import type { Reader } from './reader.tsx';
import { CompareTab, firstColumns } from './records/compare-tab.tsx';
import { RecordsTab } from './records/records-tab.tsx';
import { useBench } from './records/use-bench.ts';
import { StatesTab } from './states/states-tab.tsx';
import { useWorkbenchText } from './text.ts';
import './workbench.css';
import './records/records.css';
import './phrases/phrases.css';
import './states/states.css';
import './audit/audit.css';
import './page/page.css';

const TABS = ['records', 'compare', 'phrases', 'matrix', 'states', 'audit', 'page'] as const;
type Tab = (typeof TABS)[number];

const tabInAddress = (): Tab => TABS.find((tab) => location.hash === `#${tab}`) ?? 'records';

function useTab(): Tab {
  const [tab, setTab] = useState(tabInAddress);
  useEffect(() => {
    const follow = (): void => setTab(tabInAddress());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useLayoutEffect(() => void scrollTo(0, 0), [tab]);
  return tab;
}

export function Workbench({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useWorkbenchText();
  const marks = useStaffMarks('workbench.title');
  const tab = useTab();
  const bench = useBench();
  const own = wordingFrom(settings, navigator.languages);
  // The previews follow the settings until the tester chooses otherwise.
  const [reader = { language: own.language, set: own.set }, setReader] = useState<Reader>();
  const [columns = firstColumns(reader), setColumns] = useState<Reader[]>();
  const shared = { settings, bench, reader, setReader };
  return (
    <div class="workbench stack" {...marks}>
      <div class="wb-top">
        <h1>{t('workbench.title')}</h1>
        <nav aria-label={t('workbench.title')}>
          {TABS.map((each) => (
            <a key={each} href={`#${each}`} aria-current={each === tab ? 'true' : undefined}>
              {t(`workbench.tab.${each}`)}
            </a>
          ))}
        </nav>
      </div>
      <p class="hint">{t(`workbench.about.${tab}`)}</p>
      {tab === 'records' && <RecordsTab {...shared} />}
      {tab === 'compare' && <CompareTab settings={settings} bench={bench} columns={columns} setColumns={setColumns} />}
      {tab === 'phrases' && <PhrasesTab {...shared} />}
      {tab === 'matrix' && <MatrixTab settings={settings} />}
      {tab === 'states' && <StatesTab {...shared} />}
      {tab === 'page' && <PageTab settings={settings} />}
      {/* An audit goes on, and keeps its findings, while the tester looks at a record. */}
      <div hidden={tab !== 'audit'}>
        <AuditTab {...shared} />
      </div>
    </div>
  );
}

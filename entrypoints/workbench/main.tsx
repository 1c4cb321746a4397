import { showPage } from '../../components/page-shell.tsx';
import { Workbench } from '../../components/workbench/workbench.tsx';

showPage('workbench', (settings) => <Workbench settings={settings} />);

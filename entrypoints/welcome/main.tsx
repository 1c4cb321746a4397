import { showPage } from '../../components/page-shell.tsx';
import { Welcome } from '../../components/welcome/welcome.tsx';

showPage('welcome', (settings) => <Welcome settings={settings} />);

import browser from 'webextension-polyfill';
import { showView } from '../../components/page-shell.tsx';
import { Popup } from '../../components/popup/popup.tsx';

// The context menu opens this page in a window of its own, with the selected text.
const heading = new URLSearchParams(location.hash.slice(1)).get('heading') ?? undefined;

void browser.tabs.query({ active: true, currentWindow: true }).then(([tab]) => {
  showView((settings) => <Popup settings={settings} tab={tab} heading={heading} />);
});

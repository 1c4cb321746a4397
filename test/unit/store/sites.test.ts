import { expect, it, vi } from 'vitest';
import { typedAddress } from '../../../lib/store/origins.ts';
import { scopeOf } from '../../../lib/store/sites.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

it.each([
  ['https://opac.example/*', 'https://opac.example:8443/record?id=1', 'site'],
  ['https://opac.example/*', 'http://opac.example/', 'off'],
  ['https://opac.example/*', 'https://opac.example.other.example/', 'off'],
  ['*://*.library.example/*', 'http://library.example/', 'site'],
  ['*://*.library.example/*', 'https://opac.library.example/', 'site'],
  ['*://*.library.example/*', 'https://notlibrary.example/', 'off'],
  ['http://127.0.0.1:8390/*', 'http://127.0.0.1:8390/', 'site'],
  ['http://127.0.0.1:8390/*', 'http://127.0.0.1/', 'off'],
  ['http://[::1]/*', 'http://[::1]:8080/', 'site'],
  ['*://*/*', 'https://any.example/', 'catalogues'],
  ['*://*/*', 'file:///records.html', 'off'],
  ['*://*/*', undefined, 'off'],
])('with access to %s, the scope of %s is %s', (site, address, scope) => {
  expect(scopeOf([site], address)).toBe(scope);
});

it('trusts a site that was turned on by name, also with access to all', () => {
  expect(scopeOf(['*://*/*', 'https://opac.example/*'], 'https://opac.example/')).toBe('site');
});

it.each([
  [' opac.example/search ', 'https://opac.example/search'],
  ['HTTP://opac:8080', 'http://opac:8080/'],
  ['localhost:8390', 'https://localhost:8390/'],
  ['my library', undefined],
  ['javascript:alert(1.5)', undefined],
  ['*.example', undefined],
  ['', undefined],
])('reads the typed address "%s"', (text, href) => {
  expect(typedAddress(text)?.href).toBe(href);
});

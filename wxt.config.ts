import { mergeConfig, type UserConfig } from 'vite';
import { defineConfig } from 'wxt';
import { SOURCE_DATA } from './lib/store/data-consent.ts';
import { checkContentScript } from './scripts/budget.ts';
import { localeFiles } from './scripts/locales.ts';

const locales = localeFiles();

const POPUP_KEY = 'Alt+Shift+S';

const CHROME = {
  commands: { _execute_action: { suggested_key: { default: POPUP_KEY } } },
  // The first version that can close storage.local to content scripts.
  minimum_chrome_version: '140',
  storage: { managed_schema: 'managed-schema.json' },
};

const FIREFOX = {
  // Except on a Mac, Alt with a letter opens one of Firefox's menus, and the letters differ by language.
  commands: { _execute_action: { suggested_key: { default: 'Ctrl+Shift+F', mac: POPUP_KEY } } },
  browser_specific_settings: {
    gecko: {
      id: 'see-also@see-also.invalid',
      // The first version that asks for consent to sending data.
      strict_min_version: '140.0',
      data_collection_permissions: { required: ['none' as const], optional: [...SOURCE_DATA] },
    },
  },
};

/** V8 then compiles the background whole, and not function by function during the first look-up after each start. */
const EAGER: UserConfig = { build: { rolldownOptions: { output: { postBanner: '//# allFunctionsCalledOnLoad' } } } };

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  vite: () => ({
    build: { target: ['chrome140', 'firefox140'] },
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  }),
  hooks: {
    'build:publicAssets': (_wxt, files) => {
      files.push(...locales);
    },
    'vite:build:extendConfig': ([entrypoint], config) => {
      if (entrypoint?.type === 'background') Object.assign(config, mergeConfig(config, EAGER));
    },
    'build:done': ({ config, logger }) => logger.info(checkContentScript(config.outDir)),
  },
  zip: {
    dotSources: true,
    includeSources: [
      '{assets,components,docs,entrypoints,lib,public,scripts}/**',
      '{.npmrc,LICENSE,README.md,package.json,package-lock.json,tsconfig.json,wxt.config.ts}',
    ],
  },
  manifest: ({ browser }) => ({
    ...(locales.length > 0
      ? { name: '__MSG_name__', description: '__MSG_description__', default_locale: 'en' }
      : { name: 'See Also' }),
    permissions: [
      'storage', // Settings, and a library's policy.
      'unlimitedStorage', // A national authority file is larger than a site's quota, and must not be evicted.
      'scripting', // Registers the overlay for the sites that the user turns on.
      'activeTab', // Lets the popup see which site it was opened on.
      'contextMenus', // Looks up selected text.
      'alarms', // Checks subscribed files for changes.
    ],
    optional_host_permissions: ['*://*/*'],
    ...(browser === 'firefox' ? FIREFOX : CHROME),
  }),
});

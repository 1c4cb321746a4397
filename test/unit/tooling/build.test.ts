import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { CONTENT_SCRIPT_BUDGET, checkContentScript } from '../../../scripts/budget.ts';
import { messagesOf } from '../../../scripts/locales.ts';
import { tally } from '../../../scripts/tally.ts';
import { folderWith } from '../../support/folders.ts';

describe('the content script budget', () => {
  it('counts gzipped bytes', () => {
    const folder = folderWith({ 'content-script.js': 'a'.repeat(CONTENT_SCRIPT_BUDGET * 2) });
    expect(checkContentScript(folder)).toMatch(/is \d{2,3} bytes/);
  });

  it('fails a script that is over it', () => {
    const folder = folderWith({ 'content-script.js': randomBytes(CONTENT_SCRIPT_BUDGET) });
    expect(() => checkContentScript(folder)).toThrow('its budget is 35000');
  });
});

describe('the localised name and description', () => {
  it('keeps a dollar sign from starting a placeholder', () => {
    const messages = messagesOf('en', { 'extension.name': 'See Also', 'extension.description': 'Reads $w' });
    expect(JSON.parse(messages)).toEqual({ name: { message: 'See Also' }, description: { message: 'Reads $$w' } });
  });

  it('refuses a description that the store would', () => {
    const phrases = { 'extension.name': 'See Also', 'extension.description': 'x'.repeat(133) };
    expect(() => messagesOf('de', phrases)).toThrow('extension.description in assets/phrases/de.json');
  });
});

describe('the count of tests', () => {
  const file = (status, ...tests) => ({ status, assertionResults: tests.map((status) => ({ status })) });

  it('adds up the files', () => {
    const testResults = [file('passed', 'passed', 'skipped', 'todo'), file('failed', 'passed', 'failed')];
    expect(tally({ testResults }, false)).toEqual({ passed: 2, failed: 1, skipped: 2 });
  });

  it('counts a failure outside any test', () => {
    expect(tally({ testResults: [file('failed'), file('failed', 'skipped')] }, false).failed).toBe(2);
    expect(tally({ testResults: [file('passed', 'passed')] }, false).failed).toBe(1);
  });
});

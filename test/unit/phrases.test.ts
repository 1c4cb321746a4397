import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inverse, TRACED_RELATIONS } from '../../lib/authority/relations.ts';
import { CATALOGUES, ENGLISH } from '../../lib/wording/catalogues.ts';
import { LANGUAGES } from '../../lib/wording/languages.ts';
import { generatedPhrase } from '../../lib/wording/wording.ts';
import { parseWordingFile, phraseFault } from '../../lib/wording/wording-file.ts';
import { localeFiles } from '../../scripts/locales.ts';
import { ROOT } from '../../scripts/paths.ts';

const FOLDER = join(ROOT, 'assets/phrases');
const KEYS = Object.keys(ENGLISH);
const STAFF = Object.assign({}, ...Object.values(filesIn(join(FOLDER, 'staff'))));
const TRANSLATIONS = LANGUAGES.filter((language) => language !== 'en');

const SCRIPTS = {
  ru: /\p{sc=Cyrillic}/u,
  sr: /\p{sc=Cyrillic}/u,
  bg: /\p{sc=Cyrillic}/u,
  'zh-Hans': /\p{sc=Han}/u,
  'zh-Hant': /\p{sc=Han}/u,
  ja: /[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}]/u,
  ko: /\p{sc=Hangul}/u,
  ar: /\p{scx=Arabic}/u,
  he: /\p{sc=Hebrew}/u,
};

/** What is written alike in every language. */
const UNTRANSLATED = /\{\w+\}|See Also|UNIMARC|MARC|AI|\w+\.example\.org/g;

/** Phrases that really are the same word as in English. */
const COGNATES = { fr: ['popover.notes'], de: ['query.details'] };

/**
 * Each language's words for earlier, later, broader and narrower, kept apart from the catalogues:
 * swapping them is the commonest fault in library systems' translations.
 */
const DIRECTIONS = {
  en: ['earlier', 'later', 'broader', 'narrower'],
  fr: ['antérieur', 'postérieur', 'générique', 'spécifique'],
  de: ['früher', 'später', 'Oberbegriff', 'Unterbegriff'],
  es: ['anterior', 'posterior', 'general', 'específico'],
  it: ['precedent', 'successiv', 'generic', 'specific'],
  pt: ['anterior', 'posterior', 'gera', 'específico'],
  ru: ['прежн', 'последующ', 'широк', 'узк'],
  sl: ['zgodnejš', 'poznejš', 'širš', 'ožj'],
  sr: ['раниј', 'касниј', 'шир', 'уж'],
  bg: ['предишн', 'по-късн', 'по-широк', 'по-тесн'],
  sv: ['tidigare', 'senare', 'bredare', 'smalare'],
  'zh-Hans': ['先前', '后续', '上位', '下位'],
  'zh-Hant': ['較早', '較新', '廣義', '狹義'],
  ja: ['旧', '新', '上位', '下位'],
  ko: ['이전', '이후', '상위', '하위'],
  ar: ['السابق', 'اللاحق', 'الأوسع', 'الأضيق'],
  he: ['קודמ|קודם', 'מאוחר', 'רחב', 'צר'],
};

function filesIn(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  return Object.fromEntries(names.map((name) => [name.replace('.json', ''), read(name)]));
}

function phrase(language, symbol, relation, target?) {
  return generatedPhrase({ language, set: 'default' }, symbol, relation, target);
}

it('registers each file in assets/phrases under its own language', () => {
  expect(CATALOGUES).toEqual(filesIn(FOLDER));
  expect(Object.keys(CATALOGUES).sort()).toEqual(LANGUAGES.toSorted());
});

it('has no instruction phrase that a reference could never take', () => {
  const relations = [...TRACED_RELATIONS, 'replacement', 'subjectHeading'];
  const targets = [{}, { many: true }, { kind: 'topic' }];
  const taken = new Set(
    ['>', '>>'].flatMap((symbol) =>
      relations.flatMap((relation) => targets.map((target) => phrase('en', symbol, relation, target).key)),
    ),
  );
  expect(KEYS.filter((key) => /^see(Also)?\./.test(key) && !taken.has(key))).toEqual([]);
});

describe.each(LANGUAGES)('%s', (language) => {
  const entries = Object.entries(CATALOGUES[language]);

  it("has all of a patron's phrases, and no others but staff phrases", () => {
    const keys = entries.map(([key]) => key).filter((key) => key in ENGLISH || !(key in STAFF));
    expect(keys.sort()).toEqual(KEYS.toSorted());
  });

  it('has the English placeholders', () => {
    const placeholders = (text) => String(text.match(/\{\w*\}?/g)?.sort());
    const english = { ...STAFF, ...ENGLISH };
    expect(entries.filter(([key, text]) => placeholders(text) !== placeholders(english[key] ?? ''))).toEqual([]);
  });

  it('would be accepted in a wording file', () => {
    expect(KEYS.flatMap((key) => phraseFault(key, CATALOGUES[language][key]) ?? [])).toEqual([]);
  });

  it('is composed text, with no stray spaces or invisible marks', () => {
    expect(entries.filter(([, text]) => text !== text.normalize().trim() || / {2}|\p{C}/u.test(text))).toEqual([]);
  });

  it('gives every relation a phrase of its own', () => {
    const phrases = TRACED_RELATIONS.map((relation) => phrase(language, '>>', relation));
    expect(phrases.map(({ key, from }) => [key, from])).toEqual(
      TRACED_RELATIONS.map((relation) => [`seeAlso.${relation}`, 'catalogue']),
    );
    const texts = phrases.map(({ text }) => text);
    expect(texts.filter((text, index) => texts.indexOf(text) !== index)).toEqual([]);
  });

  it('words opposite relations differently, and see differently from see also', () => {
    const alike = [{}, { many: true }, { kind: 'topic' }].flatMap((target) =>
      TRACED_RELATIONS.flatMap((relation) => {
        const phrases = ['>', '>>'].flatMap((symbol) =>
          [relation, inverse(relation)].map((side) => phrase(language, symbol, side, target)),
        );
        const count = (part) => new Set(phrases.map((found) => found[part])).size;
        return count('text') < count('key') ? [phrases] : [];
      }),
    );
    expect(alike).toEqual([]);
  });

  it.each(['earlier', 'later', 'broader', 'narrower'])(
    'says "%s" where it is meant, never the opposite',
    (relation) => {
      const word = (side) => new RegExp(DIRECTIONS[language][DIRECTIONS.en.indexOf(side)]);
      const texts = entries.filter(([key]) => key.split('.')[1] === relation).map(([, text]) => text);
      expect(texts.length).toBeGreaterThan(2);
      for (const text of texts) {
        expect(text).toMatch(word(relation));
        expect(text).not.toMatch(word(inverse(relation)));
      }
    },
  );

  it('leaves the colon after an instruction phrase to the layout', () => {
    expect(entries.filter(([key, text]) => /^see(Also)?\./.test(key) && /[:：]$/.test(text))).toEqual([]);
  });
});

describe.each(TRANSLATIONS)('the translation into %s', (language) => {
  const words = Object.entries(CATALOGUES[language])
    .filter(([key]) => key in ENGLISH && key !== 'layout.phrasePosition')
    .map(([key, text]) => ({ key, text, letters: text.replace(UNTRANSLATED, '').match(/\p{L}/gu) ?? [] }));

  it('has no English left over', () => {
    const same = words.filter(({ key, text, letters }) => letters.length > 0 && text === ENGLISH[key]);
    expect(same.map(({ key }) => key)).toEqual(COGNATES[language] ?? []);
  });

  it('keeps to its own script', () => {
    const script = SCRIPTS[language] ?? /\p{sc=Latin}/u;
    const mixed = words.filter(({ letters }) => letters.some((letter) => !script.test(letter)));
    expect(mixed.map(({ text }) => text)).toEqual([]);
  });
});

it('puts the phrase after the heading in the verb-final languages', () => {
  const after = LANGUAGES.filter((language) => CATALOGUES[language]['layout.phrasePosition'] === 'after');
  expect(after).toEqual(['ja', 'ko']);
});

describe("the build's _locales", () => {
  const messages = Object.fromEntries(
    localeFiles().map(({ relativeDest, contents }) => [relativeDest.split('/')[1], JSON.parse(contents)]),
  );

  it("has every language, under the browsers' names", () => {
    const languages = { zh_CN: 'zh-Hans', zh_TW: 'zh-Hant', pt_BR: 'pt', pt_PT: 'pt' };
    const locales = [
      ...LANGUAGES.filter((name) => !Object.values(languages).includes(name)),
      ...Object.keys(languages),
    ];
    expect(Object.keys(messages).sort()).toEqual(locales.sort());
    for (const locale of locales) {
      const phrases = CATALOGUES[languages[locale] ?? locale];
      expect(messages[locale]).toEqual({
        name: { message: 'See Also' },
        description: { message: phrases['extension.description'] },
      });
    }
  });

  it("keeps the descriptions within the Chrome Web Store's 132 characters", () => {
    expect(Object.keys(messages).filter((locale) => messages[locale].description.message.length > 132)).toEqual([]);
  });
});

it("accepts the manual's example of a wording file", () => {
  const [, example] = readFileSync(join(ROOT, 'docs/translations.md'), 'utf8').match(/```json(.*?)```/s);
  expect(parseWordingFile(example).en).toEqual({ 'seeAlso.later': 'Now known as' });
});

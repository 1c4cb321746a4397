import conventions from '../../assets/catalogues/conventions.json' with { type: 'json' };
import wordsByLanguage from '../../assets/catalogues/words.json' with { type: 'json' };
import { HEADING_USES } from '../headings/use.ts';
import type { Conventions, Knowledge, LabelKind, Vocabulary } from './profile.ts';
import { validLocalProfiles } from './profile-file.ts';
import { SYSTEMS } from './systems.ts';

type WordList = LabelKind | Exclude<keyof Vocabulary, 'labels' | 'falseFriends'>;
type Words = Partial<Record<WordList, string[]>> & { falseFriends?: Record<string, string> };

/** Where two languages disagree about a word, the later kind here wins. */
const LABEL_KINDS: LabelKind[] = ['filler', 'other', 'work', ...HEADING_USES];

/** All languages at once: a catalogue's labels are often not in the language its page declares. */
function vocabulary(languages: Words[]): Vocabulary {
  const all = (list: WordList): string[] => [...new Set(languages.flatMap((words) => words[list] ?? []))];
  const anyOf = (list: WordList): string => all(list).join('|');
  return {
    labels: Object.fromEntries(LABEL_KINDS.flatMap((kind) => all(kind).map((word) => [word, kind]))),
    falseFriends: Object.assign({}, ...languages.map((words) => words.falseFriends)),
    by: all('by')
      .flatMap((word) => [word, word.charAt(0).toUpperCase() + word.slice(1)])
      .join('|'),
    notHeading: `^[[(.… ]*(${anyOf('notHeading')})[\\]).…»> ]*$`,
    noResults: anyOf('noResults'),
    holdings: `^[ \\t]*(${anyOf('holdings')})(?=[ \\t\\xa0]*([:：]|$))`,
    library: anyOf('library'),
    catalogue: anyOf('catalogue'),
  };
}

const words = vocabulary(Object.values(wordsByLanguage));

/** All that `readPage` knows, as plain JSON. Local profiles come first; those that are not valid are left out. */
export function knowledgeWith(localProfiles: unknown[]): Knowledge {
  return {
    profiles: [...validLocalProfiles(localProfiles), ...SYSTEMS],
    words,
    conventions: conventions as Conventions,
  };
}

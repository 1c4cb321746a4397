import conventionsFile from '../../assets/catalogues/conventions.json' with { type: 'json' };
import wordsByLanguage from '../../assets/catalogues/words.json' with { type: 'json' };
import { HEADING_USES } from '../headings/use.ts';
import type { Knowledge, LabelKind } from './profile.ts';
import { validLocalProfiles } from './profile-file.ts';
import { SYSTEMS } from './systems.ts';

type Words = { [list: string]: string[] } & { falseFriends?: Record<string, string> };

/** Where two languages disagree about a word, the later kind here wins. */
const LABEL_KINDS: LabelKind[] = ['filler', 'other', 'work', ...HEADING_USES];

// All languages count at once: a catalogue's labels are often not in the language that its page declares.
const languages = Object.values(wordsByLanguage) as unknown as Words[];
const wordsIn = (list: string): string[] => [...new Set(languages.flatMap((words) => words[list] ?? []))];
const longestFirst = (words: string[]): string[] => words.sort((a, b) => b.length - a.length);

// This runs each time the background starts, while a page waits for it.
const labelKinds = new Map<string, LabelKind>();
for (const kind of LABEL_KINDS) for (const word of wordsIn(kind)) labelKinds.set(word, kind);
const labels = Object.groupBy(
  longestFirst([...labelKinds.keys()]).map((word) => [word, labelKinds.get(word)]),
  (label) => label[0]?.slice(0, 2) ?? '',
) as Knowledge['labels'];

const { fragments, ...conventions } = conventionsFile;
const patterns: Record<string, string> = { ...fragments };
const patternFor = (name: string): string => (patterns[name] ??= longestFirst(wordsIn(name)).join('|'));

const general: Omit<Knowledge, 'profiles'> = {
  conventions: JSON.parse(JSON.stringify(conventions), (_, value) =>
    typeof value === 'string' ? value.replace(/<(\w+)>/g, (_, name) => `(?:${patternFor(name)})`) : value,
  ),
  labels,
  falseFriends: Object.assign({}, ...languages.map((words) => words.falseFriends)),
};

/** All that `readPage` knows, as plain JSON. Local profiles come first; those that are not valid are left out. */
export function knowledgeWith(localProfiles: unknown[]): Knowledge {
  return { profiles: [...validLocalProfiles(localProfiles), ...SYSTEMS], ...general };
}

import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { ENGLISH } from './catalogues.ts';
import type { Phrases } from './fill.ts';
import { LANGUAGES, type Language } from './languages.ts';

const WORDING_FILE_VERSION = 1;
const FORMAT = 'see-also-wording';
const MAX_PHRASE_LENGTH = 400;

export type OwnPhrases = Partial<Record<Language, Phrases>>;

export class WordingFileError extends Error {
  readonly line: number;

  constructor(line: number, cause: string) {
    super(`Line ${line}: ${cause}`);
    this.name = 'WordingFileError';
    this.line = line;
  }
}

const placeholders = (text: string): string => [...new Set(text.match(/\{\w+\}/g))].sort().join(' ');

/** What is wrong with a user's phrase for a key, if anything. */
export function phraseFault(key: string, text: unknown): string | undefined {
  if (!Object.hasOwn(ENGLISH, key)) return `there is no phrase called “${key}”.`;
  if (typeof text !== 'string' || !text.trim()) return `“${key}” must be some text.`;
  if (text.length > MAX_PHRASE_LENGTH) return `“${key}” is longer than ${MAX_PHRASE_LENGTH} characters.`;
  if (key === 'layout.phrasePosition' && text !== 'before' && text !== 'after')
    return `“${key}” must be “before” or “after”.`;
  const wanted = placeholders((ENGLISH as Phrases)[key] ?? '');
  if (placeholders(text) === wanted) return undefined;
  return wanted ? `“${key}” must contain ${wanted} and no other placeholder.` : `“${key}” takes no placeholder.`;
}

/** Reads an exported set of phrases. Throws `WordingFileError` at the first fault. */
export function parseWordingFile(content: string): OwnPhrases {
  const text = content.replace(/^\ufeff/, '');
  const fault = (offset: number, cause: string): WordingFileError =>
    new WordingFileError(text.slice(0, offset).split('\n').length, cause);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors);
  const [error] = errors;
  if (error || !root) {
    const cause = error
      ? printParseErrorCode(error.error)
          .replace(/(?<=.)[A-Z]/g, ' $&')
          .toLowerCase()
      : 'empty';
    throw fault(error?.offset ?? 0, `this is not valid JSON (${cause}).`);
  }
  const members = (node: Node | undefined, what: string): [Node, Node | undefined][] => {
    if (node?.type !== 'object') throw fault(node?.offset ?? 0, `${what} must be an object.`);
    return (node.children ?? []).map((member) => [member.children?.[0] ?? member, member.children?.[1]]);
  };

  const [format, version, phrases] = ['format', 'version', 'phrases'].map((key) => findNodeAtLocation(root, [key]));
  if (format?.value !== FORMAT)
    throw fault(format?.offset ?? 0, `this is not a See Also wording file (“format” is not “${FORMAT}”).`);
  if (version?.value !== WORDING_FILE_VERSION) {
    const cause =
      version?.value > WORDING_FILE_VERSION
        ? 'this file is from a newer See Also. Update the extension.'
        : `“version” must be ${WORDING_FILE_VERSION}.`;
    throw fault(version?.offset ?? 0, cause);
  }
  const own: OwnPhrases = {};
  for (const [name, catalogue] of members(phrases, '“phrases”')) {
    const language = LANGUAGES.find((known) => known === name.value);
    if (!language) throw fault(name.offset, `“${name.value}” is not one of the languages (${LANGUAGES.join(', ')}).`);
    own[language] = Object.fromEntries(
      members(catalogue, `“${language}”`).map(([key, phrase]) => {
        const cause = phraseFault(key.value, phrase?.value);
        if (cause) throw fault(key.offset, cause);
        return [key.value, phrase?.value];
      }),
    );
  }
  return own;
}

export function writeWordingFile(phrases: OwnPhrases): string {
  return `${JSON.stringify({ format: FORMAT, version: WORDING_FILE_VERSION, phrases }, null, 2)}\n`;
}

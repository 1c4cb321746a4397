import { parseArgs } from 'node:util';
import { HEADING_USES, type HeadingUse } from '../../lib/headings/use.ts';
import type { SruServer } from '../../lib/store/settings-sources.ts';
import type { ExportFormat } from '../../lib/wording/export-table.ts';
import { LANGUAGES, type Language, matchLanguage, WORDING_SETS, type WordingSet } from '../../lib/wording/languages.ts';

export const USAGE = `Usage: npm run -s refs -- --file FILE [options] [HEADING...]

Prints what the popover would say. With no heading, reads one per line from standard input.

  --file FILE        an authority file; repeat for more (a later one outranks an earlier)
  --encoding NAME    the files' encoding, where their bytes leave it open
  --sru URL          ask an SRU server too, or alone; the files outrank it
  --sru-index NAME   its index (default cql.serverChoice)
  --sru-schema NAME  its record schema (default marcxml)
  --lang CODE        ${LANGUAGES.join(' ')}
  --wording SET      ${WORDING_SETS.join(', ')}
  --phrases FILE     a wording file exported from the workbench
  --as USE           ${HEADING_USES.join(', ')}
  --typed            read each heading as a user's search, with its words in any order
  --json             one line of JSON for each heading
  --explain          the field and rule behind each reference, and those suppressed
  --record           the full authority record too
  --audit            list the faults in the files, by kind or with --json
  --export FORMAT    csv or text: every reference of the files, or with --audit the findings
  --help

Exit status: 0, also when nothing matches; 1 when --audit finds faults; 2 when the call or a whole file is unusable.`;

/** The call or one of its files cannot be used. */
export class Unusable extends Error {}

export interface Call {
  files: string[];
  encoding?: string;
  sru?: SruServer;
  language: Language;
  set: WordingSet;
  phrasesFile?: string;
  use?: HeadingUse;
  typed: boolean;
  json: boolean;
  explain: boolean;
  record: boolean;
  audit: boolean;
  export?: ExportFormat;
  help: boolean;
  headings: string[];
}

const flag = { type: 'boolean', default: false } as const;
const OPTIONS = {
  file: { type: 'string', multiple: true },
  encoding: { type: 'string' },
  sru: { type: 'string' },
  'sru-index': { type: 'string' },
  'sru-schema': { type: 'string' },
  lang: { type: 'string', default: 'en' },
  wording: { type: 'string', default: 'default' },
  phrases: { type: 'string' },
  as: { type: 'string' },
  typed: flag,
  json: flag,
  explain: flag,
  record: flag,
  audit: flag,
  export: { type: 'string' },
  help: flag,
} as const;

function oneOf<Value extends string>(option: string, given: string, allowed: readonly Value[]): Value {
  const value = allowed.find((each) => each === given);
  if (!value) throw new Unusable(`--${option} must be one of ${allowed.join(', ')}, not “${given}”.`);
  return value;
}

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Unusable(`${(error as Error).message}\nTry --help.`);
  }
}

export function parseCall(args: string[]): Call {
  const { values, positionals } = parse(args);
  const { file: files = [], encoding, sru, typed, json, explain, record, audit, help } = values;
  if (!help && files.length === 0 && !sru)
    throw new Unusable(`Give an authority file with --file, or a server with --sru.\n\n${USAGE}`);
  if (!help && (audit || values.export !== undefined) && (sru || positionals.length > 0))
    throw new Unusable('--audit and --export work on whole files: give each with --file, and no heading or --sru.');
  if (json && values.export !== undefined) throw new Unusable('Choose one of --json and --export.');
  return {
    files,
    encoding,
    sru: sru !== undefined ? { url: sru, index: values['sru-index'], schema: values['sru-schema'] } : undefined,
    language: matchLanguage(values.lang) ?? oneOf('lang', values.lang, LANGUAGES),
    set: oneOf('wording', values.wording, WORDING_SETS),
    phrasesFile: values.phrases,
    use: values.as === undefined ? undefined : oneOf('as', values.as, HEADING_USES),
    typed,
    json,
    explain,
    record,
    audit,
    export: values.export === undefined ? undefined : oneOf<ExportFormat>('export', values.export, ['csv', 'text']),
    help,
    headings: positionals,
  };
}

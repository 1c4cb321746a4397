import { ALEPH_LINE } from './aleph.ts';
import { byteText } from './bytes.ts';
import { encodingNamed } from './encodings.ts';
import { MarcFileError, notMarc } from './errors.ts';
import { decodeUtf8 } from './iso2709.ts';
import { LEADER_KEY } from './json.ts';
import { isEvidentField, readLeader, withDelimiter } from './line-field.ts';
import { isTar } from './tar.ts';
import { MARC_ELEMENT } from './xml.ts';

export type Format = 'iso2709' | 'xml' | 'json' | 'mrk' | 'aleph' | 'lines';

/** What people pick by mistake, by its first bytes. */
const SIGNATURES: [signature: string, what: string][] = [
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'a rich-text (RTF) document'],
  ['\xd0\xcf\x11\xe0', 'a Word or Excel document'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['GIF8', 'a picture'],
  ['SQLite format', 'a database'],
];
const OTHER_ARCHIVES: typeof SIGNATURES = [
  ['BZh', 'bzip2'],
  ['\xfd7zXZ', 'xz'],
  ['7z\xbc\xaf', '7-Zip'],
  ['Rar!', 'RAR'],
  ['\x28\xb5\x2f\xfd', 'Zstandard'],
];

const RDF = 'linked data (RDF)';
/** Authority data that libraries also get, in forms that are not MARC or lack its marks. */
const OTHER_FORMATS: [pattern: RegExp, what: string][] = [
  [/^(?:\[\s*)?\{\s*"@(?:context|graph|id)"\s*:|^@(?:prefix|base) |^<https?:[^<>\s]+> <https?:/, RDF],
  [/^[^<]{0,200}(?:<[?!][^<]{0,2000}){0,5}<rdf:RDF\s/, RDF],
  [/^00[1-3][@A-Z] [$ƒ\c_]/m, 'in the PICA format'],
  [/^(?:### )?\d{5}[a-z]M2\.0/, 'in the MAB2 format'],
  [/^\*\*\* DOCUMENT BOUNDARY \*\*\*/, 'a SirsiDynix flat file'],
  [/^\d{5}.{19}(?:[\r\n]{0,2}\d){12,}[\r\n]{0,2}#/, 'a CDS/ISIS export, with # for the end of a field'],
];

/** The end of a directory, or the start of a record that was cut off before that. */
const ISO_2709 = new RegExp(`\\w{3}\\d{9}${'\x1e'}|^\\d{5}[a-z]{2}.{17}\\d{24}`);
const HTML = /<!doctype html|<(?:html|head|body|title|h1|div|p|script|meta|br)[\s>/]/i;

export function archiveKind(head: Uint8Array): 'gzip' | 'zip' | 'tar' | undefined {
  const start = byteText(head.subarray(0, 4));
  if (start.startsWith('\x1f\x8b')) return 'gzip';
  if (start === 'PK\x03\x04' || start === 'PK\x05\x06') return 'zip';
  return isTar(head) ? 'tar' : undefined;
}

/** Refuses the files that are known by their first bytes. */
export function refuseBySignature(head: Uint8Array): void {
  const start = byteText(head.subarray(0, 16));
  const matching = (table: typeof SIGNATURES): string | undefined =>
    table.find(([signature]) => start.startsWith(signature))?.[1];
  const what = matching(SIGNATURES);
  if (what) throw notMarc(what);
  const archive = matching(OTHER_ARCHIVES);
  if (archive) {
    throw new MarcFileError(
      'bad-archive',
      `This is a ${archive} archive. Unpack it first: only gzip, zip and tar are read.`,
    );
  }
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) {
    throw new MarcFileError('unknown-encoding', 'The file is in UTF-32, which is not read. Save it as UTF-8.');
  }
}

function refuseHtml(text: string): never {
  const title = /<(?:title|h1)[^<>]{0,200}>([^<]{1,120})</i.exec(text)?.[1]?.trim().replace(/\s+/g, ' ');
  throw new MarcFileError(
    'html',
    `This is an HTML page${title ? ` (“${title}”)` : ''}, not a MARC file. A download may have failed or asked for a login: fetch the file again.`,
  );
}

function isHtml(text: string): boolean {
  const first = /<(?!\?|!--)[^<>]{0,40}>?/.exec(text.replace(/<!--[^<>]*-->/g, ''))?.[0] ?? '';
  return HTML.test(first);
}

/** Prose that quotes a field or two is not a file of records. */
function isLineFormat(lines: string[]): boolean {
  const evident = lines.map(
    (line) => isEvidentField(withDelimiter(line).trim()) || readLeader(line)?.includes('22', 10) === true,
  );
  return evident[0] === true || evident.filter(Boolean).length * 5 >= lines.length;
}

function describeOther(text: string, lines: string[]): string {
  if (text.slice(0, 2000).replace(/[\P{Cc}\s]/gu, '').length > 2) return 'binary data of another kind';
  const rows = lines.slice(0, 5).map((line) => line.replace(/"[^"]*"/g, ''));
  const isTable = [',', ';', '\t'].some((separator) => {
    const widths = new Set(rows.map((row) => row.split(separator).length));
    return rows.length > 1 && widths.size === 1 && !widths.has(1);
  });
  return isTable ? 'a table (CSV)' : 'plain text with no MARC field in it';
}

/** The format of a file that begins with `head`. Throws if it is none that holds MARC records. */
export function detectFormat(head: Uint8Array): Format {
  const text = decodeUtf8(head).trimStart();
  if (!text) throw new MarcFileError('empty', 'The file is empty. Export or download it again.');
  const hasJsonRecord = text.search(LEADER_KEY) >= 0;
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(text));
  if (other && !hasJsonRecord && !MARC_ELEMENT.test(text)) throw notMarc(other[1]);
  if (ISO_2709.test(text.replace(/[\r\n]/g, ''))) return 'iso2709';
  if (/^(?:\{|\[\s*[[{\]"\d])/.test(text)) return 'json';
  if (text.startsWith('<') && isHtml(text) && !MARC_ELEMENT.test(text)) refuseHtml(text);
  if (MARC_ELEMENT.test(text)) return 'xml';
  if (/^[ \t]*=(?:LDR|\d{3})\s/m.test(text)) return 'mrk';
  if (ALEPH_LINE.test(text)) return 'aleph';
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() && !/^\s*(?:#|\/\/)/.test(line));
  if (lines.length && isLineFormat(lines)) return 'lines';
  if (text.startsWith('<')) return 'xml';
  // After a comment, in a code fence, or as a column of a database dump
  if (hasJsonRecord) return 'json';
  if (/<!doctype html|<html[\s>]/i.test(text)) refuseHtml(text);
  throw notMarc(describeOther(text, lines));
}

/** The encoding in the XML declaration, unless it is Unicode: that is known by its bytes. */
export function declaredInXml(head: Uint8Array): string | undefined {
  const name = /<\?xml[^<>]*encoding\s*=\s*["']([^"']+)/.exec(byteText(head.subarray(0, 512)))?.[1];
  const encoding = name && !/ascii/i.test(name) ? encodingNamed(name) : undefined;
  return encoding?.startsWith('utf') ? undefined : encoding;
}

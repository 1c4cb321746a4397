import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { indicator } from './iso2709.ts';
import { countLines, fullLeader } from './items.ts';
import { MAX_NESTING, TOO_DEEP } from './limits.ts';
import type { DataField, Field, MarcRecord } from './record.ts';

/** What lies between a `record` start tag and the next `record` tag: a MARC record, or a piece of an envelope. */
export interface RecordContent extends MarcRecord {
  /** The identifier in an OAI-PMH header that is marked as deleted. */
  deleted?: string;
  /** SRU's recordData, where the record is packed as a string. */
  packed?: string;
  fault?: { reason: string; line: number };
}

// Patterns for the plain shape that nearly every exporter writes. They take a subset of well-formed XML,
// several times faster than a parser, which gets everything else.
const PREFIX = '(?:[\\w-]+:)?';
const TEXT = '([^<&\\r\\0-\\x08\\v\\f\\x0e-\\x1f]*(?:&(?:amp|lt|gt|quot|apos);[^<&\\r\\0-\\x08\\v\\f\\x0e-\\x1f]*)*)';
const plain = (source: string): RegExp => new RegExp(`[ \\t\\r\\n]*${source}`, 'y');
const LEADER = plain(`<${PREFIX}leader>([ -%'-;=-~]{24})</${PREFIX}leader>`);
const CONTROL = plain(`<${PREFIX}controlfield tag="(\\w{3})">${TEXT}</${PREFIX}controlfield>`);
const INDICATORS = 'ind1="([\\w #|])" ind2="([\\w #|])"';
const DATA = plain(`<${PREFIX}datafield (?:tag="(\\w{3})" ${INDICATORS}|${INDICATORS} tag="(\\w{3})")>`);
const SUBFIELD = plain(`<${PREFIX}subfield code="(\\w)">${TEXT}</${PREFIX}subfield>`);
const DATA_END = plain(`</${PREFIX}datafield>`);
const END = plain('$');

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" };

function unescaped(text = ''): string {
  return text.includes('&') ? text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) : text;
}

export function parsePlainRecord(xml: string): MarcRecord | undefined {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(xml);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const leader = take(LEADER)?.[1];
  if (!leader) return undefined;
  const fields: Field[] = [];
  for (;;) {
    const data = take(DATA);
    if (data) {
      const field: DataField = {
        tag: data[1] ?? data[6] ?? '',
        ind1: indicator(data[2] ?? data[4]),
        ind2: indicator(data[3] ?? data[5]),
        subfields: [],
      };
      for (let match = take(SUBFIELD); match; match = take(SUBFIELD)) {
        field.subfields.push({ code: match[1] ?? '', value: unescaped(match[2]) });
      }
      if (!take(DATA_END)) return undefined;
      fields.push(field);
      continue;
    }
    const control = take(CONTROL);
    if (!control) return take(END) ? { leader: fullLeader(leader), fields } : undefined;
    fields.push({ tag: control[1] ?? '', value: unescaped(control[2]) });
  }
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

class Fault extends Error {}

/** Namespaces are not resolved: real files use the wrong one, none, or a prefix they never declare. */
export function parseRecordContent(xml: string): RecordContent {
  const content: RecordContent = { leader: '', fields: [] };
  const parser = new SaxesParser({ fragment: true, xmlns: false });
  const texts: string[] = [];
  let field: DataField | undefined;
  let isDeleted = false;

  const addText = (text: string): void => {
    if (texts.length) texts[texts.length - 1] += text;
  };
  const required = ({ name, attributes }: SaxesTagPlain, attribute: string): string => {
    const value = attributes[attribute]?.trim();
    if (!value) throw new Fault(`A <${name}> element has no ${attribute}.`);
    return value;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    if (texts.push('') > MAX_NESTING) throw new Fault(TOO_DEEP);
    const name = localName(tag.name);
    if (name === 'header') isDeleted = tag.attributes.status === 'deleted';
    if (name !== 'datafield') return;
    const { ind1, ind2 } = tag.attributes;
    field = { tag: required(tag, 'tag'), ind1: indicator(ind1), ind2: indicator(ind2), subfields: [] };
    content.fields.push(field);
  });
  parser.on('closetag', (tag) => {
    const text = texts.pop() ?? '';
    const name = localName(tag.name);
    if (name === 'subfield') {
      if (!field) throw new Fault('A subfield stands outside any field.');
      if (text || tag.attributes.code) field.subfields.push({ code: required(tag, 'code'), value: text });
    } else if (name === 'datafield') field = undefined;
    else if (name === 'controlfield') content.fields.push({ tag: required(tag, 'tag'), value: text });
    else if (name === 'leader') content.leader = fullLeader(text.replace(/^\s*\n\s*/, '').replace(/\n.*/s, ''));
    else if (name === 'identifier' && isDeleted) content.deleted ??= text.trim();
    else if (name === 'recorddata' && text.includes('<')) content.packed = text;
    // Markup inside a subfield, such as <i>, is dropped and its text kept. InterXMarc's <Pos> repeats its parent.
    else if (field && name !== 'pos') addText(text);
  });
  parser.on('error', ({ message }) => {
    throw new Fault(`The XML is not well-formed: ${message.replace(/^\d+:\d+: |\.$/g, '')}.`);
  });

  let line = 0;
  try {
    parser.write(xml);
    line = parser.line;
    parser.close();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    // The parser notices a bare ampersand only at the next semicolon, and calls it something else.
    const bare = xml.includes('<![CDATA[') ? -1 : xml.search(/&(?!#?\w{1,32};)/);
    content.fault =
      bare < 0
        ? { reason: error.message, line: line || parser.line }
        : { reason: 'The XML is not well-formed: “&” must be written “&amp;”.', line: 1 + countLines(xml, 0, bare) };
  }
  return content;
}

import { type Field, isDataField, type MarcRecord } from './record.ts';

/** A document is written as the start, `toXmlRecord` for each record, and the end. */
export const XML_START =
  '<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n';
export const XML_END = '</collection>\n';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** XML 1.0 cannot hold the other C0 controls in any form, so they are dropped. */
function escaped(text: string): string {
  return text.replace(/[&<>"]|[^ -\ufffd]/g, (character) => ESCAPES[character] ?? '');
}

function fieldXml(field: Field): string {
  const tag = escaped(field.tag);
  if (!isDataField(field)) return `  <controlfield tag="${tag}">${escaped(field.value)}</controlfield>\n`;
  const subfields = field.subfields.map(
    ({ code, value }) => `    <subfield code="${escaped(code)}">${escaped(value)}</subfield>\n`,
  );
  const indicators = `ind1="${escaped(field.ind1)}" ind2="${escaped(field.ind2)}"`;
  return `  <datafield tag="${tag}" ${indicators}>\n${subfields.join('')}  </datafield>\n`;
}

export function toXmlRecord({ leader, fields }: MarcRecord): string {
  return `<record>\n${leader && `  <leader>${escaped(leader)}</leader>\n`}${fields.map(fieldXml).join('')}</record>\n`;
}

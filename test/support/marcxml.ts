import type { MarcRecord } from '../../lib/marc/record.ts';
import { toXmlRecord, XML_END, XML_START } from '../../lib/marc/write-xml.ts';

export function toXml(records: MarcRecord[]): string {
  return XML_START + records.map(toXmlRecord).join('') + XML_END;
}

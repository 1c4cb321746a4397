import { bareNumber, type Identifier, isPublicScheme, numberIn, parseIdentifier } from '../../headings/identifiers.ts';
import { controlValue, type DataField, dataFields, type MarcRecord, subfield } from '../../marc/record.ts';
import type { Dialect } from '../authority.ts';

/** Who made a record. The same codes mean opposite things in Paris and in Maribor. */
export interface Provenance {
  dialect: Dialect;
  /** IdRef or the BnF. */
  isFrench: boolean;
  /** The scheme of the record's own number, and so of its $3 links. */
  scheme: string;
  language?: string;
}

export function provenanceOf(record: MarcRecord): Provenance {
  const number = controlValue(record, '001') ?? '';
  const [coded] = dataFields(record, '100');
  const [origin] = dataFields(record, '801');
  const agency = subfield(origin, 'b')?.trim() ?? '';
  const scheme =
    (parseIdentifier(controlValue(record, '003') ?? '') ?? parseIdentifier(number))?.scheme ??
    (/^abes$/i.test(agency) ? 'idref' : agency === 'FR-751131015' ? 'bnf' : '');
  const isComarc = dataFields(record, '001').length > 0 || (coded !== undefined && !subfield(coded, 'a'));
  const language = (isComarc ? subfield(coded, 'c') : subfield(coded, 'a')?.slice(9, 12))?.trim();
  const isRusmarc = language === 'rus' || number.startsWith('RU\\') || subfield(origin, 'a')?.trim() === 'RU';
  const isFrench = scheme === 'idref' || scheme === 'bnf';
  return {
    dialect: isComarc ? 'COMARC' : isRusmarc ? 'RUSMARC' : 'UNIMARC',
    isFrench,
    scheme,
    language: /^[a-z]{3}$/.test(language ?? '') ? language : isFrench ? 'fre' : undefined,
  };
}

/** A field's own language of cataloguing: the first half of $8. */
export function cataloguedIn(field: DataField): string | undefined {
  return /^[a-z]{3}/.exec(subfield(field, '8') ?? '')?.[0];
}

/** COMARC's 001 does the leader's job, and its number is in 000. */
export function controlNumber(record: MarcRecord): string | undefined {
  const [system] = dataFields(record, '000');
  return (
    controlValue(record, '001') ??
    controlValue(record, '000') ??
    subfield(system, 'x') ??
    subfield(system, 'a')
  )?.trim();
}

export function unimarcIdentifiers(record: MarcRecord, { scheme }: Provenance): Identifier[] {
  const number = controlNumber(record);
  const own = number ? [parseIdentifier(number) ?? numberIn(scheme, bareNumber(number))] : [];
  const isni = dataFields(record, '010').map((field) => ({
    scheme: 'isni',
    number: bareNumber(subfield(field, 'a') ?? ''),
  }));
  const cited = [
    controlValue(record, '003'),
    ...[...dataFields(record, '033'), ...dataFields(record, '035')].map((field) => subfield(field, 'a')),
  ].flatMap((text) => parseIdentifier(text ?? '') ?? []);
  return [...own, ...[...isni, ...cited].filter(({ scheme, number }) => number && isPublicScheme(scheme))];
}

export interface Subfield {
  code: string;
  value: string;
}

export interface ControlField {
  tag: string;
  value: string;
}

/** A blank indicator is a space, however the file wrote it. COMARC has data fields at 000 and 001. */
export interface DataField {
  tag: string;
  ind1: string;
  ind2: string;
  subfields: Subfield[];
}

export type Field = ControlField | DataField;

/** The leader has 24 characters, or none where the source gave none. Text keeps the Unicode form it came in. */
export interface MarcRecord {
  leader: string;
  fields: Field[];
}

export function isDataField(field: Field): field is DataField {
  return 'subfields' in field;
}

export function controlValue(record: MarcRecord, tag: string): string | undefined {
  for (const field of record.fields) if (field.tag === tag && !isDataField(field)) return field.value;
  return undefined;
}

export function dataFields(record: MarcRecord, tag: string): DataField[] {
  return record.fields.filter((field): field is DataField => field.tag === tag && isDataField(field));
}

export function subfield(field: DataField | undefined, code: string): string | undefined {
  return field?.subfields.find((candidate) => candidate.code === code)?.value;
}

export function subfields(field: DataField, code: string): string[] {
  return field.subfields.filter((candidate) => candidate.code === code).map(({ value }) => value);
}

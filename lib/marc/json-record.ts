import { indicator } from './iso2709.ts';
import { fullLeader } from './items.ts';
import type { Field, MarcRecord, Subfield } from './record.ts';

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Converters turn "1" into 1, and "" into null. */
function textFrom(value: unknown): string | undefined {
  return typeof value === 'string'
    ? value
    : typeof value === 'number'
      ? String(value)
      : value === null
        ? ''
        : undefined;
}

/** Each of the list, or nothing if one of them cannot be read. */
function listFrom<T>(list: unknown, read: (entry: JsonObject) => T | undefined): T[] | undefined {
  if (!Array.isArray(list)) return undefined;
  const all: T[] = [];
  for (const entry of list) {
    const value = isObject(entry) ? read(entry) : undefined;
    if (value === undefined) return undefined;
    all.push(value);
  }
  return all;
}

function onlyKey(entry: JsonObject): string {
  const keys = Object.keys(entry);
  return (keys.length === 1 && keys[0]) || '';
}

function subfieldFrom(entry: JsonObject): Subfield | undefined {
  const key = onlyKey(entry);
  const code = key.length === 1 ? key : textFrom(entry.code);
  const value = textFrom(key.length === 1 ? entry[key] : (entry.value ?? entry.data ?? ''));
  return code && value !== undefined ? { code, value } : undefined;
}

function fieldFrom(entry: JsonObject): Field | undefined {
  const isNamed = typeof entry.tag === 'string';
  const tag = isNamed ? String(entry.tag) : onlyKey(entry);
  if (!/^\w{3}$/.test(tag)) return undefined;
  const content = isNamed ? (entry.value ?? entry.data ?? entry) : entry[tag];
  if (!isObject(content)) {
    const value = textFrom(content);
    return value === undefined ? undefined : { tag, value };
  }
  const subfields = listFrom(content.subfields ?? content.subfield, subfieldFrom);
  const both = textFrom(content.ind) ?? '';
  const ind1 = indicator(textFrom(content.ind1) ?? both[0]);
  return subfields && { tag, ind1, ind2: indicator(textFrom(content.ind2) ?? both[1]), subfields };
}

/** MARC-in-JSON, `{"100": {"subfields": [{"a": ...}]}}`, and the forms that name their keys: `tag`, `code`, `value`. */
export function recordFromJson(json: JsonObject): MarcRecord | undefined {
  const fields = listFrom(json.fields ?? [json.controlfield ?? [], json.datafield ?? []].flat(), fieldFrom);
  return fields?.length ? { leader: fullLeader(textFrom(json.leader) ?? ''), fields } : undefined;
}

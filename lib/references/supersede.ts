import { outline } from '../authority/interpret.ts';
import { sameHeading } from '../headings/compare.ts';
import { isPublicScheme, sameIdentifier } from '../headings/identifiers.ts';
import type { StoredRecord } from './authority-index.ts';
import type { KnownRecord } from './entry.ts';

/**
 * Whether a higher-ranking record with the same control number is a version of this one. Two libraries
 * both have a record 1, so across files the number must be an agency's, or the headings must overlap.
 */
export function supersedes(newer: StoredRecord, older: KnownRecord): boolean {
  if (newer.origin.id === older.origin.id) return true;
  const { points, identifiers } = outline(newer.record);
  const { identifiers: known, heading } = older.authority;
  if (identifiers.some((a) => isPublicScheme(a.scheme) && known.some((b) => sameIdentifier(a, b)))) return true;
  // A notice of deletion may be no more than the number.
  if (points.length === 0) return identifiers[0]?.scheme === known[0]?.scheme;
  return points.some((point) => point.role !== 'related' && sameHeading(point.heading, heading));
}

import { byteText } from './bytes.ts';
import { type Decode, decodeUtf8, ENTRY_LENGTH, FIELD_END, fieldFrom, LEADER_LENGTH, MAX_LENGTH } from './iso2709.ts';
import { fullLeader, type KeepTag } from './items.ts';
import type { MarcRecord } from './record.ts';

export type Parse = (bytes: Uint8Array, keep?: KeepTag, decode?: Decode) => MarcRecord;

/**
 * For a record whose lengths are wrong, as after an edit, a change of encoding or growth past 99,999 bytes:
 * a parser that goes by the field terminators, if there is one for each tag in the directory. Otherwise the reason why not.
 */
export function repairedParser(record: Uint8Array): Parse | string {
  const directoryEnd = record.indexOf(FIELD_END);
  if (directoryEnd < 0) return 'These bytes are not a record: they have no directory.';
  let fieldCount = 0;
  for (let at = directoryEnd + 1; at < record.length; at++) if (record[at] === FIELD_END) fieldCount++;

  const head = byteText(record.subarray(0, directoryEnd));
  const leaderLength = directoryEnd - fieldCount * ENTRY_LENGTH;
  const mismatch = 'The directory does not match the fields.';
  if (Math.abs(leaderLength - LEADER_LENGTH) > 4) return mismatch;
  // Status and type decide what becomes of a record, so they must be in their place. A long record has six digits.
  const leader = head.slice(0, leaderLength).replace(/^\d(?=\d{5}[a-z])/, '');
  if (!/^.{5}[a-z][a-z\d]/.test(leader)) return 'The leader is damaged.';
  const entries = head.slice(leaderLength).match(/.{12}/gs) ?? [];
  if (!entries.length || !entries.every((entry) => /^\w{3}\d{9}$/.test(entry))) return mismatch;
  const offsets = entries.map((entry) => Number(entry.slice(7)));
  if (record.length <= MAX_LENGTH && offsets.some((offset, at) => offset < (offsets[at - 1] ?? 0))) return mismatch;

  return (bytes, keep, decode = decodeUtf8) => {
    const texts = decode(bytes.subarray(directoryEnd + 1)).split('\x1e');
    const fields = entries.map((entry, at) => fieldFrom(entry.slice(0, 3), texts[at] ?? ''));
    return { leader: fullLeader(leader), fields: keep ? fields.filter(({ tag }) => keep(tag)) : fields };
  };
}

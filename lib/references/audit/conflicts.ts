import type { Finding } from './finding.ts';
import { isEstablished, type Register } from './register.ts';
import { finding, type Summary } from './summary.ts';

/** The headings and variants of a record that the NACO rules cannot tell from a heading. */
export function* conflictsIn(record: Summary, register: Register): Generator<Finding> {
  if (!isEstablished(record)) return;
  const reported = new Set([record]);
  for (const name of record.names) {
    const first = register.withHeading(name);
    if (!first || reported.has(first)) continue;
    reported.add(first);
    yield finding('duplicate', record, name, first);
  }
  const own = new Set(record.names.map(({ key }) => key));
  for (const variant of record.variants) {
    const other = register.withHeading(variant);
    if (own.has(variant.key)) yield finding('variantIsOwnHeading', record, variant);
    else if (other) yield finding('variantIsOtherHeading', record, variant, other);
  }
}

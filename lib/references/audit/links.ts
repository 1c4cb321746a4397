import { CHANGES, inverse, type Relation } from '../../authority/relations.ts';
import type { Finding } from './finding.ts';
import { isEstablished, type Register } from './register.ts';
import { finding, type Summary, type TracedForm } from './summary.ts';

/** Thesauri record these on one side, and leave the other to the system. */
const HIERARCHY: readonly Relation[] = ['broader', 'narrower', 'instance', 'whole', 'part'];
/** Two records cannot each be this to the other. Two pseudonyms can. */
const ASYMMETRIC: readonly Relation[] = [...HIERARCHY, 'superior', 'subordinate', 'parent', 'child'];
const IDENTITIES: readonly Relation[] = ['realName', 'pseudonym', 'realNames', 'sharedPseudonym', 'mergee'];
/** Codes that say no more than "see also". */
const PLAIN_CODE = /^(?:\$w\/0 i|\$5\/0 z|\$5\/1 0|\$4 vbal)$/;

/**
 * Changes of name, pen names and plain see-also references between like things are made both ways.
 * An employer need not list its staff, nor an orchestra its players.
 */
function needsReciprocal({ relation, code, heading }: TracedForm, { authority }: Summary): boolean {
  if (relation === 'related') return heading.kind === authority.heading.kind && (!code || PLAIN_CODE.test(code));
  return relation in CHANGES || IDENTITIES.includes(relation);
}

/** Whether two records' tracings of each other cannot both be true. */
function contradict(there: TracedForm[], back: TracedForm[]): boolean {
  const sides = (relations: Relation[]): string =>
    [...new Set(relations.flatMap((relation) => CHANGES[relation]?.sides ?? []))].sort().join();
  const said = new Set(there.map(({ relation }) => relation));
  const answered = new Set(back.map(({ relation }) => relation));
  const [a, b] = [sides([...said]), sides([...answered].map(inverse))];
  return (
    (a !== '' && b !== '' && a !== b) || ASYMMETRIC.some((relation) => said.has(relation) && answered.has(relation))
  );
}

const codesOf = (tracings: TracedForm[]): string =>
  [...new Set(tracings.flatMap(({ code }) => code?.replace(/\s*:$/, '') ?? []))].join(', ');

/** Who traces whom and whose notes name whom, and the faults that only two records together show. */
export class Links {
  readonly #register: Register;
  /** From the tracing record to the traced one. */
  readonly #traced = new Map<Summary, Map<Summary, TracedForm[]>>();
  /** From a record to the tags of its notes that name another. */
  readonly #named = new Map<Summary, Map<Summary, Set<string>>>();
  readonly #targets = new Map<TracedForm, Summary>();
  readonly #contradicted = new Map<Summary, Set<Summary>>();

  constructor(summaries: Summary[], register: Register) {
    this.#register = register;
    for (const record of summaries) {
      for (const tracing of record.related) {
        const target = register.targetOf(record, tracing);
        if (!target) continue;
        this.#targets.set(tracing, target);
        this.#between(this.#traced, record, target, []).push(tracing);
      }
      for (const { heading, tag } of record.named)
        for (const target of register.named(heading)) this.#between(this.#named, record, target, new Set()).add(tag);
    }
  }

  /** Duplicates stand for one another, so that one fault is not reported again as several others. */
  #first(record: Summary): Summary {
    const [name] = record.names;
    return (name && isEstablished(record) && this.#register.withHeading(name)) || record;
  }

  #between<Value>(links: Map<Summary, Map<Summary, Value>>, from: Summary, to: Summary, empty: Value): Value {
    const targets = links.get(this.#first(from)) ?? new Map<Summary, Value>();
    const value = targets.get(this.#first(to)) ?? empty;
    links.set(this.#first(from), targets.set(this.#first(to), value));
    return value;
  }

  #get<Value>(links: Map<Summary, Map<Summary, Value>>, from: Summary, to: Summary): Value | undefined {
    return links.get(this.#first(from))?.get(this.#first(to));
  }

  #noteFault(record: Summary, tracing: TracedForm, target: Summary | undefined): Finding | undefined {
    const { code, note } = tracing.suppression ?? {};
    if (!note) return undefined;
    const found = (fault: Finding['fault']): Finding => finding(fault, record, tracing, target, { code, note });
    if (!target) return found('noRecordForNote');
    if (!target.noteTags.includes(note)) return found('noNote');
    // A history note is prose, with no headings to check.
    const namesHeadings = target.named.some(({ tag }) => tag === note);
    return namesHeadings && !this.#get(this.#named, target, record)?.has(note) ? found('noteOmitsHeading') : undefined;
  }

  #targetFault(record: Summary, tracing: TracedForm, target: Summary | undefined): Finding | undefined {
    if (target === record) return finding('targetIsOwnHeading', record, tracing);
    if (target) return isEstablished(target) ? undefined : finding('targetNotEstablished', record, tracing, target);
    const owner = tracing.link ? undefined : this.#register.withVariant(tracing);
    return finding(owner ? 'targetIsVariant' : 'missingTarget', record, tracing, owner);
  }

  #pairFault(record: Summary, tracing: TracedForm, target: Summary): Finding | undefined {
    const there = this.#get(this.#traced, record, target) ?? [];
    // A pair is judged once, at the first of its tracings.
    if (there[0] !== tracing || this.#first(record) === this.#first(target)) return undefined;
    const back = this.#get(this.#traced, target, record);
    if (back) {
      if (this.#contradicted.get(target)?.has(record) || !contradict(there, back)) return undefined;
      this.#contradicted.set(record, (this.#contradicted.get(record) ?? new Set()).add(target));
      return finding('contradiction', record, tracing, target, { code: codesOf(there), otherCode: codesOf(back) });
    }
    const note = tracing.suppression?.note;
    const isInProse = note && target.noteTags.includes(note) && !target.named.some(({ tag }) => tag === note);
    if (isInProse || this.#get(this.#named, target, record)) return undefined;
    if (there.every(({ relation }) => HIERARCHY.includes(relation))) return undefined;
    const fault = there.some((each) => needsReciprocal(each, record)) ? 'missingReciprocal' : 'oneWay';
    return finding(fault, record, tracing, target, { code: codesOf(there) || undefined });
  }

  *faultsOf(record: Summary): Generator<Finding | undefined> {
    for (const variant of record.variants) {
      if (!variant.suppression?.note) continue;
      const others = this.#register.named(variant.heading).filter((other) => other !== record);
      yield this.#noteFault(record, variant, others.find((other) => !isEstablished(other)) ?? others[0]);
    }
    for (const tracing of record.related) {
      const target = this.#targets.get(tracing);
      const fault = this.#targetFault(record, tracing, target);
      if (fault || !target) yield fault;
      else yield* [this.#noteFault(record, tracing, target), this.#pairFault(record, tracing, target)];
    }
  }
}

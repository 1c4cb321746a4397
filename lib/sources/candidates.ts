import * as v from 'valibot';
import { plainHeading } from '../headings/heading.ts';
import { fitTo, NO_FIT } from './fit.ts';
import { gather, type Plan } from './gather.ts';
import { readMarc } from './read-marc.ts';
import type { FoundRecord, Get, Question } from './source.ts';
import { SourceUnavailable } from './unavailable.ts';

/** A hit of a service that lists labels, and takes a further request for each record. */
export interface Candidate {
  /** The authorised form and the variants. */
  labels: string[];
  marcUrl: string;
  pageUrl: string;
}

export interface Shortlist {
  fit: number;
  candidates: Candidate[];
}

/** Each costs a request, of which LC allows ten a minute. */
const MOST_RECORDS = 4;

export function readJson<T>(schema: v.GenericSchema<unknown, T>, body: Uint8Array): T {
  const { success, output } = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), new TextDecoder().decode(body));
  if (!success) throw new SourceUnavailable('The reply is not the list of headings that was expected.');
  return output;
}

/** The hits whose labels match the heading best. */
export async function shortlist<Query>(
  question: Question,
  plan: Omit<Plan<Query, Candidate>, 'fit'>,
): Promise<Shortlist> {
  const judge = fitTo(question);
  // A label does not say what it names. Only a person can be in direct order, and all else passes as one too.
  const fitOf = ({ labels }: Candidate): number => judge(labels.map((label) => plainHeading(label, 'person')));
  const hits = await gather({ ...plan, fit: fitOf });
  return best(hits.map((hit) => ({ fit: fitOf(hit), candidates: [hit] })));
}

export function best(lists: Shortlist[]): Shortlist {
  const fit = lists.reduce((least, list) => Math.min(least, list.fit), NO_FIT);
  const hits = lists.flatMap((list) => (fit !== NO_FIT && list.fit === fit ? list.candidates : []));
  return { fit, candidates: [...new Map(hits.map((hit) => [hit.marcUrl, hit])).values()] };
}

export async function fetchCandidates({ candidates }: Shortlist, get: Get): Promise<FoundRecord[]> {
  const wanted = candidates.slice(0, MOST_RECORDS);
  const found: FoundRecord[] = [];
  for (const hit of wanted) {
    try {
      found.push(...(await get(hit.marcUrl, readMarc)).map((record) => ({ record, url: hit.pageUrl })));
    } catch (error) {
      // A list can name a record that has since gone. If all have, the address has more likely changed.
      const isGone = error instanceof SourceUnavailable && [404, 410].includes(error.trouble.status ?? 0);
      if (!isGone || (hit === wanted.at(-1) && found.length === 0)) throw error;
    }
  }
  return found;
}

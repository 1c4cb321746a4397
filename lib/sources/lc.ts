import * as v from 'valibot';
import type { HeadingUse } from '../headings/use.ts';
import { best, type Candidate, fetchCandidates, readJson, type Shortlist, shortlist } from './candidates.ts';
import { EXACT, NO_FIT } from './fit.ts';
import type { Page, Plan } from './gather.ts';
import type { Adapter, Get, Question } from './source.ts';
import { searchTerms, type Terms } from './terms.ts';

type Scheme = 'names' | 'subjects';

interface Query {
  q: string;
  searchtype: 'leftanchored' | 'keyword';
}

interface Search extends Pick<Plan<Query, Candidate>, 'broad' | 'narrower' | 'most'> {
  scheme: Scheme;
  question: Question;
}

const PAGE_SIZE = 100;

const label = v.fallback(v.string(), '');
const labels = v.fallback(v.array(v.string()), []);
const Hit = v.object({
  uri: v.string(),
  aLabel: label,
  vLabel: label,
  suggestLabel: label,
  more: v.fallback(v.object({ variantLabels: labels, nonlatinLabels: labels }), {
    variantLabels: [],
    nonlatinLabels: [],
  }),
});
const Reply = v.object({ count: v.number(), hits: v.array(v.union([Hit, v.string()])) });

function isName(use: HeadingUse | undefined): boolean {
  return use === 'name' || use === 'series';
}

function byStart(scheme: Scheme, question: Question, { start, longerStarts }: Terms): Search {
  const anchored = (q: string): Query => ({ q, searchtype: 'leftanchored' });
  return { scheme, question, broad: anchored(start), narrower: longerStarts.map(anchored), most: 2 * PAGE_SIZE };
}

/** In the order most likely to end early. A person or body as a subject is in the name file, without subdivisions. */
function searches(question: Question, terms: Terms): Search[] {
  const { use, typed } = question;
  const name = { ...question, text: terms.leading ?? question.text };
  const names = byStart('names', name, searchTerms(name.text) ?? terms);
  const subjects = byStart('subjects', question, terms);
  const both = terms.isPerson ? [names, subjects] : [subjects, names];
  // "Ludwig van Beethoven" does not show where the surname starts, but a keyword search need not know.
  const broad: Query = { q: terms.words.join(' '), searchtype: 'keyword' };
  const direct: Search = { scheme: 'names', question: name, broad, narrower: [], most: PAGE_SIZE };
  const mayBeDirect = use !== 'series' && (terms.mayBeDirect || typed);
  return [...(isName(use) ? [names] : both), ...(mayBeDirect ? [direct] : [])];
}

/** Names, series and subjects of the Library of Congress, through id.loc.gov. */
export function lc(address: string): Adapter {
  function candidate(scheme: Scheme, hit: v.InferOutput<typeof Hit> | string): Candidate[] {
    if (typeof hit === 'string') {
      // Some replies list bare labels. The known-label address leads from one to its record.
      const path = `${scheme}/label/${encodeURIComponent(hit)}`;
      return [{ labels: [hit], marcUrl: `${address}/${path}`, pageUrl: `https://id.loc.gov/authorities/${path}` }];
    }
    // Only the record's number is taken from the reply, which therefore cannot send us elsewhere.
    const path = /\/authorities\/((?:names|subjects)\/[a-z]+\d+)$/.exec(hit.uri)?.[1];
    if (!path) return [];
    // A cancelled heading has no authorised label, but its record may name the replacement.
    const heading = hit.aLabel || hit.suggestLabel.replace(/\s*\(DEPRECATED.*/, '');
    return [
      {
        labels: [heading, hit.vLabel, ...hit.more.variantLabels, ...hit.more.nonlatinLabels].filter(Boolean),
        marcUrl: `${address}/${path}.marcxml.xml`,
        pageUrl: `https://id.loc.gov/authorities/${path}.html`,
      },
    ];
  }

  async function page(scheme: Scheme, { q, searchtype }: Query, skip: number, get: Get): Promise<Page<Candidate>> {
    // It has no escape for its wildcards.
    const text = encodeURIComponent(q.replace(/[*?]/g, ''));
    const url = `${address}/${scheme}/suggest2?q=${text}&searchtype=${searchtype}&count=${PAGE_SIZE}`;
    const { count, hits } = await get(skip ? `${url}&offset=${skip}` : url, (body) => readJson(Reply, body));
    // The count can be one too high, so a short page is the last.
    const total = hits.length < PAGE_SIZE ? skip + hits.length : count;
    return { total, positions: hits.length, items: hits.flatMap((hit) => candidate(scheme, hit)) };
  }

  return {
    scope: (use) => (isName(use) ? 'names' : 'all'),
    async search(question, get) {
      const terms = searchTerms(question.text);
      if (!terms) return [];
      const lists: Shortlist[] = [];
      for (const { scheme, question: asked, ...queries } of searches(question, terms)) {
        const pageOf = (query: Query, skip: number): Promise<Page<Candidate>> => page(scheme, query, skip, get);
        lists.push(await shortlist(asked, { ...queries, page: pageOf, bestFirst: true }));
        const { fit } = best(lists);
        if (fit === EXACT || (terms.leading && fit !== NO_FIT)) break;
      }
      return fetchCandidates(best(lists), get);
    },
  };
}

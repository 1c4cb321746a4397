import * as v from 'valibot';
import { type Candidate, fetchCandidates, readJson, shortlist } from './candidates.ts';
import type { Page } from './gather.ts';
import type { Adapter, Get } from './source.ts';
import { searchTerms } from './terms.ts';

const PAGE_SIZE = 100;
const NAME_INDEXES = ['persname_t', 'corpname_t', 'famname_t', 'geogname_t'];

const Doc = v.object({
  ppn_z: v.fallback(v.string(), ''),
  recordtype_z: v.optional(v.string()),
  affcourt_z: v.fallback(v.string(), ''),
  affcourt_r: v.fallback(v.array(v.string()), []),
});
const Reply = v.object({ response: v.object({ numFound: v.number(), docs: v.array(Doc) }) });

/** IdRef's index has no accents. A word in quotes cannot be an operator, and needs only two escapes. */
function solrTerm(word: string): string {
  const plain = word.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  return `"${plain.normalize('NFC').toLowerCase().replace(/["\\]/g, '\\$&')}"`;
}

/** IdRef, through its Solr search and one request for each record. */
export function idref(address: string): Adapter {
  async function page(q: string, skip: number, get: Get, namesOnly: boolean): Promise<Page<Candidate>> {
    const fields = Object.keys(Doc.entries).join(',');
    const url = `${address}/Sru/Solr?q=${encodeURIComponent(q)}&wt=json&fl=${fields}&start=${skip}&rows=${PAGE_SIZE}`;
    const { numFound, docs } = (await get(url, (body) => readJson(Reply, body))).response;
    const items = docs
      // Type r is a book, though some accounts give it to subjects.
      .filter((doc) => /^\d{8}[\dX]$/.test(doc.ppn_z) && !(namesOnly && doc.recordtype_z === 'r'))
      .map(({ ppn_z, affcourt_z, affcourt_r }) => ({
        labels: [affcourt_z, ...affcourt_r].filter(Boolean),
        marcUrl: `${address}/${ppn_z}.xml`,
        pageUrl: `https://www.idref.fr/${ppn_z}`,
      }));
    return { total: numFound, positions: docs.length, items };
  }

  return {
    // No index of titles is documented.
    scope: (use) => (use === 'series' ? undefined : use === 'name' ? 'names' : 'all'),
    async search(question, get) {
      const { text, use } = question;
      const terms = searchTerms(text);
      if (!terms) return [];
      const indexes = use === 'name' ? NAME_INDEXES : [...NAME_INDEXES, 'subjectheading_t'];
      const query = (words: string[]): string =>
        indexes.map((index) => `${index}:(${words.map(solrTerm).join(' AND ')})`).join(' OR ');
      const list = await shortlist(question, {
        broad: query(terms.words),
        narrower: [...new Set(terms.narrower.map(query))],
        page: (q, skip) => page(q, skip, get, use === 'name'),
        most: 2 * PAGE_SIZE,
      });
      return fetchCandidates(list, get);
    },
  };
}

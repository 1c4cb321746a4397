export interface Book {
  title: string;
  authors?: string[];
  subjects?: string[];
  series?: string[];
  /** Of first publication. */
  year?: number;
  summary?: string;
}

export interface NumberedBook extends Book {
  biblionumber: number;
}

/** Koha's index codes. */
export const INDEXES = { kw: 'Keyword', ti: 'Title', au: 'Author', su: 'Subject', se: 'Series' };
export type Index = keyof typeof INDEXES;

export interface Search {
  index: Index;
  text: string;
}

/** Reads `idx=au&q=Twain`, and the form that Koha's own links have, `q=au:"Twain"`. */
export function readSearch(parameters: URLSearchParams): Search {
  const query = (parameters.get('q') ?? '').trim();
  const [, prefix, rest] = /^(kw|ti|au|su|se)(?:,\w+)*[:=](.*)$/s.exec(query) ?? [];
  const code = prefix ?? parameters.get('idx')?.split(',')[0] ?? '';
  return {
    index: Object.hasOwn(INDEXES, code) ? (code as Index) : 'kw',
    text: (rest ?? query).replace(/^"(.*)"$/s, '$1'),
  };
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

function entriesOf({ title, authors = [], subjects = [], series = [] }: Book, index: Index): string[] {
  const everything = [title, ...authors, ...subjects, ...series].join(' ');
  return { kw: [everything], ti: [title], au: authors, su: subjects, se: series }[index];
}

/** The books that have every word in one entry of the index, closest first. Like most catalogues, it knows no variants. */
export function findBooks(books: NumberedBook[], { index, text }: Search): NumberedBook[] {
  const wanted = wordsOf(text);
  const distance = (book: Book): number => {
    const matches = entriesOf(book, index)
      .map(wordsOf)
      .filter((words) => wanted.every((word) => words.includes(word)));
    return Math.min(...matches.map((words) => (index === 'kw' ? 0 : words.length)));
  };
  return books.filter((book) => distance(book) < Number.POSITIVE_INFINITY).sort((a, b) => distance(a) - distance(b));
}

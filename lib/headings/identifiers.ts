/** A record's number in some agency's file. The scheme is empty where the agency is not stated. */
export interface Identifier {
  scheme: string;
  number: string;
}

const AGENCY_SCHEMES = new Map([
  ['dlc', 'lc'],
  ['de-588', 'gnd'],
]);

/** The shapes of the numbers that these agencies give. */
const SHAPES = new Map([
  ['lc', /^[a-z]{1,3}\d/],
  ['gnd', /^1\d{7,8}[\dx]$|-[\dx]$/],
  ['idref', /^\d{8}[\dx]$/],
  ['bnf', /^\d{8}$/],
]);

const PATTERNS: [scheme: string, pattern: RegExp][] = [
  ['lc', /(?:id\.loc\.gov\/(?:authorities(?:\/\w+)?|rwo\/agents)|lccn\.loc\.gov)\/([a-z]{1,3}\d+)/i],
  ['gnd', /(?:d-nb\.info|lobid\.org|explore\.gnd\.network)\/gnd\/([\dx-]+)/i],
  ['idref', /idref\.fr\/(\d{8}[\dx])/i],
  // The ARK and the FRBNF number end in different check characters.
  ['bnf', /(?:ark:\/12148\/cb|^FRBNF)(\d{8})/i],
  ['viaf', /viaf\.org\/(?:\w+\/)?viaf\/(\d+)/i],
  ['isni', /isni\.org\/(?:isni\/)?(\d{15}[\dx])/i],
  ['orcid', /orcid\.org\/([\dx-]{19})/i],
  ['wikidata', /wikidata\.org\/(?:entity|wiki)\/(q\d+)/i],
];

const PUBLIC_SCHEMES = new Set(PATTERNS.map(([scheme]) => scheme));

/** Of the characters of ASCII, the space and those before it are dropped. A loop does that faster than a pattern. */
export function bareNumber(text: string): string {
  let bare = '';
  let from = 0;
  let hasCapital = false;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0x7e) return text.replace(/[\s\p{Cc}]+/gu, '').toLowerCase();
    hasCapital ||= unit >= 0x41 && unit <= 0x5a;
    if (unit > 0x20) continue;
    if (at > from) bare += text.slice(from, at);
    from = at + 1;
  }
  bare += text.slice(from);
  return hasCapital ? bare.toLowerCase() : bare;
}

export function schemeOf(agency: string): string {
  const code = bareNumber(agency);
  return AGENCY_SCHEMES.get(code) ?? code;
}

/** A library system renumbers the records it copies and leaves the agency's name in them. Such a number is local. */
export function numberIn(scheme: string, number: string): Identifier {
  return { scheme: SHAPES.get(scheme)?.test(number) === false ? '' : scheme, number };
}

/** Reads an authority URI, or a number written "(agency)number". */
export function parseIdentifier(text: string): Identifier | undefined {
  const qualified = /^\s*\(([^)]+)\)\s*(?!http)(\S.*)$/.exec(text);
  if (qualified) return { scheme: schemeOf(qualified[1] ?? ''), number: bareNumber(qualified[2] ?? '') };
  if (!/\/|^FRBNF/i.test(text)) return undefined;
  for (const [scheme, pattern] of PATTERNS) {
    const number = pattern.exec(text)?.[1];
    if (number) return { scheme, number: bareNumber(number) };
  }
  return undefined;
}

/** Whether pages and other files cite numbers of this scheme, so that one number means one thing everywhere. */
export function isPublicScheme(scheme: string): boolean {
  return PUBLIC_SCHEMES.has(scheme);
}

export function sameIdentifier(a: Identifier, b: Identifier): boolean {
  return a.number === b.number && a.scheme === b.scheme;
}

/** The address, if it is an http(s) one without a user name or password, which `fetch` would refuse. */
export function webAddress(text: string): URL | undefined {
  if (!URL.canParse(text)) return undefined;
  const url = new URL(text);
  const plain = !url.username && !url.password && !url.hostname.includes('*');
  return plain && (url.protocol === 'https:' || url.protocol === 'http:') ? url : undefined;
}

/** The match pattern for an address's site. It has no port, since Firefox matches none. */
export function originPattern(url: string | URL): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}/*`;
}

/** An address as people type it, where the scheme may be left out. */
export function typedAddress(text: string): URL | undefined {
  const typed = text.trim();
  if (/^https?:\/\//i.test(typed)) return webAddress(typed);
  return /^(localhost|[^\s/:]+\.[^\s/:]+)(:\d+)?([/?#]|$)/i.test(typed) ? webAddress(`https://${typed}`) : undefined;
}

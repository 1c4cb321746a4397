export type Phrases = Readonly<Record<string, string>>;
export type Values = Readonly<Record<string, string | number>>;

/** Puts values into a phrase's `{placeholders}`. Numbers are written as the language writes them. */
export function fill(phrase: string, values: Values = {}, language = 'en'): string {
  return phrase.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = values[name] ?? placeholder;
    return typeof value === 'number' ? value.toLocaleString(language) : value;
  });
}

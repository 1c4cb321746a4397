import type { HeadingUse } from '../headings/use.ts';
import { onSite, pattern, useOfIndex } from './addresses.ts';
import type { LabelReader } from './labels.ts';
import { select, squeeze } from './page-text.ts';
import type { Conventions } from './profile.ts';

/** An index that the form offers, in a menu or as a radio button. */
export type IndexOption = HTMLOptionElement | HTMLInputElement;

export interface SearchForm {
  form: HTMLFormElement;
  input: HTMLInputElement;
  action: URL;
  optionFor(use: HeadingUse | undefined): IndexOption | undefined;
  /** The first of the indexes, which is the widest. */
  anyOption?: IndexOption;
}

/** A form with more text than this, its menus aside, wraps more than a search box. */
const SMALL_FORM = 200;

export const fieldOf = (option: IndexOption): HTMLSelectElement | HTMLInputElement =>
  option.closest('select') ?? (option as HTMLInputElement);

const isBeside = (a: IndexOption, b: IndexOption): boolean =>
  fieldOf(a) === fieldOf(b) || (a.matches('input') && fieldOf(a).name === fieldOf(b).name);

const captionOf = (option: IndexOption): string =>
  ('text' in option ? option.text : (option.labels?.[0] ?? option.nextSibling)?.textContent) ?? '';

/** The catalogue's own search box: one that is named like a query, or else one that calls itself a search. */
export function findSearchForm(
  document: Document,
  conventions: Conventions,
  readLabel: LabelReader,
): SearchForm | undefined {
  const forms = select(document, conventions.searchBox).flatMap((element) => {
    const input = element as HTMLInputElement;
    const { form } = input;
    if (!form) return [];
    const action = onSite(document, form.getAttribute('action') || document.URL);
    const isNamed = pattern(conventions.queryParameter).test(input.name);
    if (!action || !(isNamed || input.matches(conventions.searchBoxSigns))) return [];
    const options = select(form, conventions.indexOption) as IndexOption[];
    const useOf = (option: IndexOption): string | undefined =>
      useOfIndex(conventions, option.value) ??
      readLabel(
        captionOf(option)
          .replace(/[([].*?[)\]]/g, '')
          .trim(),
      );
    const optionFor = (use: HeadingUse | undefined): IndexOption | undefined =>
      use && options.find((option) => useOf(option) === use);
    const known = optionFor('name') ?? optionFor('subject');
    const anyOption = known && options.find((option) => isBeside(option, known));
    return { form, input, action, optionFor, anyOption, rank: (anyOption ? 2 : 0) + (isNamed ? 1 : 0) };
  });
  return forms.sort((a, b) => b.rank - a.rank)[0];
}

/** The other boxes that still hold words of the last search. */
export function otherTerms({ form, input }: SearchForm, conventions: Conventions): HTMLInputElement[] {
  return (select(form, conventions.searchBox) as HTMLInputElement[]).filter(
    (box) => box !== input && /\p{L}/u.test(box.value),
  );
}

/** How to send the form. Undefined where it has buttons and none is known to search: the wrong one could place a hold. */
export function senderOf({ form, input }: SearchForm, conventions: Conventions): (() => void) | undefined {
  const buttons = select(form, 'button,input:is([type=submit],[type=image],[type=button])') as HTMLInputElement[];
  const searching = buttons.filter(({ name, id, value, alt, title, ariaLabel, textContent, type }) => {
    // A name such as `SearchResults$Hold` says less than what the user sees.
    const words = squeeze([value, alt, title, ariaLabel, textContent].join(' ')) || `${name} ${id}`;
    return type !== 'reset' && pattern(conventions.searchButton).test(words);
  });
  const button = searching.find((each) => input.compareDocumentPosition(each) & 4) ?? searching.at(-1);
  if (button) return () => button.click();
  const menus = select(form, 'select').reduce((length, menu) => length + squeeze(menu.textContent).length, 0);
  const isPlain = buttons.length < 2 && squeeze(form.textContent).length - menus < SMALL_FORM;
  return isPlain ? () => (buttons[0] ? buttons[0].click() : form.requestSubmit()) : undefined;
}

export function fillIn(form: SearchForm, conventions: Conventions, terms: string, option?: IndexOption): void {
  const others = otherTerms(form, conventions);
  for (const box of others) box.value = '';
  form.input.value = terms;
  if (option) Object.assign(option, 'text' in option ? { selected: true } : { checked: true });
  // A page's scripts learn of the new values only through events.
  for (const field of [...others, form.input, option && fieldOf(option)]) {
    for (const type of ['input', 'change']) field?.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

import type { HeadingUse } from '../headings/use.ts';
import { onSite, pattern, useOfIndex } from './addresses.ts';
import type { LabelReader } from './labels.ts';
import { select } from './page-text.ts';
import type { Conventions } from './profile.ts';

export interface SearchForm {
  form: HTMLFormElement;
  input: HTMLInputElement;
  action: URL;
  /** The option in the form's index menu for this use. */
  optionFor(use: HeadingUse | undefined): HTMLOptionElement | undefined;
  /** The first option of the index menu, which is the widest. */
  anyOption?: HTMLOptionElement;
}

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
    const options = select(form, conventions.indexOption) as HTMLOptionElement[];
    const optionFor = (use: HeadingUse | undefined): HTMLOptionElement | undefined =>
      use &&
      options.find(
        ({ value, text }) => (useOfIndex(conventions, value) ?? readLabel(text.replace(/[([].*?[)\]]/g, ''))) === use,
      );
    const anyOption = (optionFor('name') ?? optionFor('subject'))?.closest('select')?.options[0];
    return { form, input, action, optionFor, anyOption, rank: (anyOption ? 2 : 0) + (isNamed ? 1 : 0) };
  });
  return forms.sort((a, b) => b.rank - a.rank)[0];
}

export function submitSearch({ form, input }: SearchForm, terms: string, option?: HTMLOptionElement): void {
  input.value = terms;
  if (option) option.selected = true;
  // A page's scripts learn of the new values only through events.
  for (const field of [input, option?.closest('select')]) {
    for (const type of ['input', 'change']) field?.dispatchEvent(new Event(type, { bubbles: true }));
  }
  // Where one form wraps the whole page, the button that searches is the first after the box.
  const button = select(form, '[type=submit],[type=image],button:not([type])').find(
    (candidate) => input.compareDocumentPosition(candidate) & 4,
  );
  form.requestSubmit(button as HTMLElement | undefined);
}

import { pattern } from './addresses.ts';
import { firstAfter, type PageText, type Placed, placesOf, type Span, select, textOf } from './page-text.ts';
import type { Conventions } from './profile.ts';

/** A menu may have this many characters outside its links, and beyond that no more than it has inside them. */
const CAPTIONS = 100;

function isMostlyLinks(page: PageText, part: Span): boolean {
  if (part.end - part.start < CAPTIONS) return true;
  const links = page.links.slice(firstAfter(page.links, part.start), firstAfter(page.links, part.end));
  const linked = links.reduce((sum, link) => sum + textOf(page, link).length, 0);
  return textOf(page, part).length < 2 * linked + CAPTIONS;
}

/**
 * The menus, facets, buttons and the like on a page. A class or id alone is weak evidence, since a wrapper round the
 * record may be named for the tabs or filters beside it: such a part must also read like a menu.
 */
export function furnitureOf(page: PageText, conventions: Conventions, ignore?: string): Span[] {
  const { document, spans } = page;
  const name = pattern(conventions.furnitureName);
  const named = [...spans.values()].filter(
    (part) =>
      part.end > part.start &&
      (name.test(part.element.className) || name.test(part.element.id)) &&
      part.element !== document.body &&
      isMostlyLinks(page, part),
  );
  const parts = [...placesOf(page, conventions.furniture), ...named];
  const content = select(document, conventions.contentStart);
  const holdsContent = ({ element }: Placed): boolean =>
    content.some((part) => part !== element && element.contains(part));
  return [...parts.filter((part) => !holdsContent(part)), ...placesOf(page, ignore)];
}

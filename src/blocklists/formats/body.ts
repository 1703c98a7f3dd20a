import type { Family } from '../../ip/address.js';
import { formatCidr } from '../../ip/cidr.js';
import type { Entry } from './entry.js';
import type { Format } from './format.js';

/** The entries of one family, in order, cut into pages in any way. */
export interface FamilyPages<Page> {
  family: Family;
  count: number;
  pages: readonly Page[];
}

export interface PagedList<Page> {
  policy: string;
  name: string;
  sections: readonly FamilyPages<Page>[];
}

/** The families that a body has sections for: the one that was asked for, or both. */
export function familiesOf(family: Family | undefined): readonly Family[] {
  return family ? [family] : [4, 6];
}

/** The lines of one page, each with the separator before it, so that the page can stand anywhere in a body. */
export function renderLines(
  format: Format,
  name: string,
  { family, size }: { family: Family; size: number },
  entryAt: (index: number) => Entry,
): Buffer {
  const { separator = '' } = format;
  let text = '';
  for (let index = 0; index < size; index++) {
    const { cidr, until, source, categories } = entryAt(index);
    text +=
      separator + format.line({ cidr, until, source, categories, value: formatCidr(cidr), family }, name);
  }
  return Buffer.from(text);
}

/**
 * The chunks of a body, in order; some may be empty. `linesOf` answers what `renderLines` made of a page. It is
 * called only when that page's chunk is asked for, so the caller can pause between pages.
 */
export function* bodyChunks<Page>(
  format: Format,
  { policy, name, sections }: PagedList<Page>,
  linesOf: (page: Page) => Buffer,
): Generator<Buffer> {
  const summary = {
    policy,
    name,
    families: sections.map(({ family }) => family),
    count: sections.reduce((sum, { count }) => sum + count, 0),
  };
  // The first line of the body has no separator before it.
  let skip = format.separator?.length ?? 0;
  yield Buffer.from(format.head?.(summary) ?? '');
  for (const { family, count, pages } of sections) {
    const section = { family, count, name };
    yield Buffer.from(format.open?.(section, summary) ?? '');
    for (const page of pages) {
      const lines = linesOf(page);
      yield skip > 0 ? lines.subarray(skip) : lines;
      if (lines.length > 0) skip = 0;
    }
    yield Buffer.from(format.close?.(section) ?? '');
  }
  yield Buffer.from(format.tail?.(summary) ?? '');
}

import { unwrap } from '../../client/client.js';
import type { Paged } from '../components/table.js';
import type { PublicPageRequest } from './route.js';

export interface PageQuery {
  page: number;
  page_size?: number;
}

export function pageQuery({ query }: PublicPageRequest): PageQuery {
  return { page: /^[1-9]\d{0,5}$/.test(query.text('page')) ? query.number('page') : 1 };
}

type PageCall<Row, Filters> = (options: {
  params: { query: PageQuery & Partial<Filters> };
}) => Promise<{ data?: Paged<Row>; error?: unknown; response: Response }>;

/** All pages of a list, for choices and names. */
export async function everything<Row, Filters extends object = object>(
  call: PageCall<Row, Filters>,
  filters: Partial<Filters> = {},
): Promise<Row[]> {
  const rows: Row[] = [];
  for (let page = 1; ; page++) {
    const { items, total } = await unwrap(call({ params: { query: { ...filters, page, page_size: 500 } } }));
    rows.push(...items);
    if (items.length === 0 || rows.length >= total) return rows;
  }
}

import type { Knex } from 'knex';

export interface PageQuery {
  page?: number;
  page_size?: number;
}

export interface Page<Item> {
  items: Item[];
  page: number;
  page_size: number;
  total: number;
}

export function pageWindow({ page = 1, page_size = 50 }: PageQuery = {}): Required<PageQuery> & {
  offset: number;
} {
  return { page, page_size, offset: (page - 1) * page_size };
}

export async function countRows(query: Knex.QueryBuilder): Promise<number> {
  const [row] = await query.clone().clear('select').clear('order').count<{ total: number }[]>({ total: '*' });
  return row!.total;
}

/** One page of an ordered query. */
export async function paginate<Row, Item>(
  query: Knex.QueryBuilder,
  paging: PageQuery | undefined,
  present: (row: Row) => Item | Promise<Item>,
): Promise<Page<Item>> {
  const { offset, ...window } = pageWindow(paging);
  const total = await countRows(query);
  const rows = (await query.limit(window.page_size).offset(offset)) as Row[];
  const items: Item[] = [];
  for (const row of rows) items.push(await present(row));
  return { items, ...window, total };
}

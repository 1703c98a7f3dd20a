import type { Knex } from 'knex';

export interface PageQuery {
  page?: number;
  page_size?: number;
}

export interface NameQuery extends PageQuery {
  name?: string;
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

/** Keeps the rows that have each of the values that is given. Text is trimmed, as names are when they are stored. */
export function whereGiven(query: Knex.QueryBuilder, values: Record<string, unknown>): Knex.QueryBuilder {
  for (const [column, value] of Object.entries(values)) {
    if (value !== undefined) query.where({ [column]: typeof value === 'string' ? value.trim() : value });
  }
  return query;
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

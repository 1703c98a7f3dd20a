import type { ComponentChildren, VNode } from 'preact';
import { usePageContext } from './page-context.js';
import { count } from './values.js';

export interface Column<Row> {
  /** Left out for the column that holds a row's actions. */
  title?: string;
  cell: (row: Row) => ComponentChildren;
  number?: boolean;
}

interface TableProps<Row> {
  rows: readonly Row[];
  columns: (Column<Row> | false | undefined)[];
  empty?: ComponentChildren;
}

/** On a phone each row becomes a block, headed by its first cell. */
export function Table<Row>({ rows, columns, empty }: TableProps<Row>): VNode {
  if (rows.length === 0) return <>{empty}</>;
  const shown = columns.filter((column) => !!column);
  const look = ({ title, number }: Column<Row>): string | undefined =>
    number ? 'number' : title ? undefined : 'row-actions';
  return (
    <div class="table">
      <table>
        <thead>
          <tr>
            {shown.map((column) => (
              <th scope="col" class={look(column)}>
                {column.title ?? <span class="unseen">Actions</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {shown.map((column) => (
                <td class={look(column)} data-label={column.title}>
                  <div>{column.cell(row)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export interface Paged<Row> {
  items: Row[];
  page: number;
  page_size: number;
  total: number;
}

export function PagedTable<Row>({ of, ...table }: Omit<TableProps<Row>, 'rows'> & { of: Paged<Row> }): VNode {
  const { url } = usePageContext();
  const { items, page, page_size, total } = of;
  const last = Math.max(1, Math.ceil(total / page_size));
  const link = (to: number, label: string): VNode => {
    const query = new URLSearchParams(url.search);
    query.set('page', String(to));
    return (
      <a class="button small" href={`${url.pathname}?${query}`}>
        {label}
      </a>
    );
  };
  const first = (page - 1) * page_size;
  return (
    <>
      <Table {...table} rows={items} empty={total === 0 && table.empty} />
      {(last > 1 || page > last) && (
        <div class="pager">
          <span class="muted">
            {items.length > 0 ? `${count(first + 1)} to ${count(first + items.length)}` : 'Past the end'} of{' '}
            {count(total)}
          </span>
          {page > 1 && link(Math.min(page - 1, last), 'Previous')}
          {page < last && link(page + 1, 'Next')}
        </div>
      )}
    </>
  );
}

/** A record's name as a link, over its description. */
export function Named({
  href,
  name,
  note,
}: {
  href?: string | false;
  name: string;
  note?: string | null;
}): VNode {
  return (
    <>
      {href ? (
        <a class="name" href={href}>
          {name}
        </a>
      ) : (
        <span class="name">{name}</span>
      )}
      {note && <p class="hint">{note}</p>}
    </>
  );
}

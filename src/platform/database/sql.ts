import type Sqlite from 'better-sqlite3';
import type { Knex } from 'knex';
import { LRUCache } from 'lru-cache';
import type { Connection } from 'mysql2';

export type Value = string | number | Buffer | null;

/** What an insert does when a row with the same `key` exists: `replace` those columns, and `add` to those. */
export interface OnConflict {
  key: string[];
  replace?: string[];
  add?: string[];
}

/** Plain SQL on Knex's connections, for paths where the query builder costs too much. Rows are keyed by column. */
export abstract class Sql {
  abstract rows<Row extends object>(sql: string, values?: Value[]): Promise<Row[]>;

  /** Runs a query whose last placeholder is `IN (?)` for any number of distinct keys. */
  abstract rowsIn<Row extends object>(sql: string, values: Value[], keys: Value[]): Promise<Row[]>;

  /** The values of a query's one column. */
  abstract column<Cell extends Value>(sql: string, values?: Value[]): Promise<Cell[]>;

  abstract run(sql: string, values?: Value[]): Promise<void>;

  /** Inserts any number of rows. */
  abstract insert(table: string, columns: string[], rows: Value[][], onConflict?: OnConflict): Promise<void>;

  async first<Row extends object>(sql: string, values?: Value[]): Promise<Row | undefined> {
    return (await this.rows<Row>(sql, values))[0];
  }

  /** For a query that always has a row, such as an aggregate. */
  async one<Row extends object>(sql: string, values?: Value[]): Promise<Row> {
    return only(await this.rows<Row>(sql, values));
  }

  /** For a query that always has a row, and has one column. */
  async scalar<Cell extends Value>(sql: string, values?: Value[]): Promise<Cell> {
    return only(await this.column<Cell>(sql, values));
  }
}

function only<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error('A query that must have a row had none');
  return row;
}

async function withConnection<Link, Result>(
  knex: Knex,
  use: (link: Link) => Result,
): Promise<Awaited<Result>> {
  const client = knex.client as {
    acquireConnection(): Promise<Link>;
    releaseConnection(link: Link): unknown;
  };
  const link = await client.acquireConnection();
  try {
    return await use(link);
  } finally {
    client.releaseConnection(link);
  }
}

function assignments({ replace = [], add = [] }: OnConflict, incoming: (column: string) => string): string {
  return [
    ...replace.map((column) => `${column} = ${incoming(column)}`),
    ...add.map((column) => `${column} = ${column} + ${incoming(column)}`),
  ].join(', ');
}

interface Prepared {
  statement: Sqlite.Statement<Value[], Value[]>;
  columns: string[];
}

export type StatementCache = WeakMap<Sqlite.Database, LRUCache<string, Prepared>>;

/** The driver can key rows by column too, but takes almost twice as long to read them then. */
function readRows<Row extends object>({ statement, columns }: Prepared, values: Value[], into: Row[]): Row[] {
  for (const cells of statement.all(...values)) {
    const row: Record<string, unknown> = {};
    for (let index = 0; index < columns.length; index++) row[columns[index]!] = cells[index];
    into.push(row as Row);
  }
  return into;
}

const SQLITE_ROWS_PER_STATEMENT = 50;

/** Statements come in few shapes, so that each is prepared once. */
export class SqliteSql extends Sql {
  constructor(
    private readonly knex: Knex,
    private readonly statements: StatementCache,
  ) {
    super();
  }

  rows<Row extends object>(sql: string, values: Value[] = []): Promise<Row[]> {
    return this.prepared(sql, (prepared) => readRows<Row>(prepared, values, []));
  }

  column<Cell extends Value>(sql: string, values: Value[] = []): Promise<Cell[]> {
    return this.prepared(sql, ({ statement }) => statement.all(...values).map(([cell]) => cell as Cell));
  }

  rowsIn<Row extends object>(sql: string, values: Value[], keys: Value[]): Promise<Row[]> {
    return this.prepared(sql, (prepared) => {
      const rows: Row[] = [];
      for (const key of keys) readRows(prepared, [...values, key], rows);
      return rows;
    });
  }

  run(sql: string, values: Value[] = []): Promise<void> {
    return this.prepared(sql, ({ statement }) => void statement.run(...values));
  }

  async insert(table: string, columns: string[], rows: Value[][], onConflict?: OnConflict): Promise<void> {
    if (rows.length === 0) return;
    const update = onConflict
      ? ` ON CONFLICT (${onConflict.key.join()}) DO UPDATE SET ${assignments(onConflict, (column) => `excluded.${column}`)}`
      : '';
    const placeholders = `(${columns.map(() => '?').join()})`;
    let start = 0;
    for (const size of [SQLITE_ROWS_PER_STATEMENT, 1]) {
      if (rows.length - start < size) continue;
      // `OR FAIL` spares the journal that would undo half a statement: a failure undoes the whole transaction.
      const sql = `INSERT OR FAIL INTO ${table} (${columns.join()}) VALUES ${Array(size).fill(placeholders).join()}${update}`;
      await this.prepared(sql, ({ statement }) => {
        for (; start + size <= rows.length; start += size)
          statement.run(...([] as Value[]).concat(...rows.slice(start, start + size)));
      });
    }
  }

  private prepared<Result>(sql: string, use: (prepared: Prepared) => Result): Promise<Result> {
    return withConnection(this.knex, (connection: Sqlite.Database) => {
      let cache = this.statements.get(connection);
      if (!cache) this.statements.set(connection, (cache = new LRUCache({ max: 200 })));
      let prepared = cache.get(sql);
      if (!prepared) {
        const statement = connection.prepare<Value[], Value[]>(sql);
        const columns = statement.reader
          ? statement
              .raw()
              .columns()
              .map(({ name }) => name)
          : [];
        cache.set(sql, (prepared = { statement, columns }));
      }
      return use(prepared);
    });
  }
}

const MYSQL_ROWS_PER_STATEMENT = 2000;
/** Escaping can double it, and `max_allowed_packet` is 16 MB on MariaDB. */
const MYSQL_BYTES_PER_STATEMENT = 2_000_000;

export class MysqlSql extends Sql {
  constructor(private readonly knex: Knex) {
    super();
  }

  rows<Row extends object>(sql: string, values: Value[] = []): Promise<Row[]> {
    return this.query(sql, values);
  }

  async column<Cell extends Value>(sql: string, values: Value[] = []): Promise<Cell[]> {
    return (await this.query<[Cell][]>(sql, values, true)).map(([cell]) => cell);
  }

  async rowsIn<Row extends object>(sql: string, values: Value[], keys: Value[]): Promise<Row[]> {
    const parts: Row[][] = [];
    for (let start = 0; start < keys.length; start += MYSQL_ROWS_PER_STATEMENT) {
      parts.push(await this.query(sql, [...values, keys.slice(start, start + MYSQL_ROWS_PER_STATEMENT)]));
    }
    return parts.flat();
  }

  async run(sql: string, values: Value[] = []): Promise<void> {
    await this.query(sql, values);
  }

  async insert(table: string, columns: string[], rows: Value[][], onConflict?: OnConflict): Promise<void> {
    const update = onConflict
      ? ` ON DUPLICATE KEY UPDATE ${assignments(onConflict, (column) => `VALUES(${column})`)}`
      : '';
    for (const part of statementSized(rows)) {
      await this.query(`INSERT INTO ${table} (${columns.join()}) VALUES ?${update}`, [part]);
    }
  }

  private query<Result>(
    sql: string,
    values: (Value | Value[] | Value[][])[],
    rowsAsArray = false,
  ): Promise<Result> {
    return withConnection(
      this.knex,
      (connection: Connection) =>
        new Promise<Result>((resolve, reject) => {
          connection.query({ sql, values, rowsAsArray }, (error, result) =>
            error ? reject(error) : resolve(result as Result),
          );
        }),
    );
  }
}

function* statementSized(rows: Value[][]): Generator<Value[][]> {
  let part: Value[][] = [];
  let bytes = 0;
  for (const row of rows) {
    part.push(row);
    for (const value of row) bytes += typeof value === 'number' || value === null ? 8 : value.length;
    if (part.length === MYSQL_ROWS_PER_STATEMENT || bytes > MYSQL_BYTES_PER_STATEMENT) {
      yield part;
      part = [];
      bytes = 0;
    }
  }
  if (part.length > 0) yield part;
}

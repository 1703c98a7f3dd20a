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

/** Plain SQL on Knex's connections, with rows as arrays: for paths where the query builder costs too much. */
export interface Sql {
  rows<Row extends unknown[]>(sql: string, values?: Value[]): Promise<Row[]>;
  /** Runs a query whose last placeholder is `IN (?)` for any number of distinct keys. */
  rowsIn<Row extends unknown[]>(sql: string, values: Value[], keys: Value[]): Promise<Row[]>;
  run(sql: string, values?: Value[]): Promise<void>;
  /** Inserts any number of rows. */
  insert(table: string, columns: string[], rows: Value[][], onConflict?: OnConflict): Promise<void>;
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

export type StatementCache = WeakMap<Sqlite.Database, LRUCache<string, Sqlite.Statement<Value[]>>>;

const SQLITE_ROWS_PER_STATEMENT = 50;

/** Statements come in few shapes, so that each is prepared once. */
export class SqliteSql implements Sql {
  constructor(
    private readonly knex: Knex,
    private readonly statements: StatementCache,
  ) {}

  rows<Row extends unknown[]>(sql: string, values: Value[] = []): Promise<Row[]> {
    return this.prepared(sql, (statement) => statement.all(...values) as Row[]);
  }

  rowsIn<Row extends unknown[]>(sql: string, values: Value[], keys: Value[]): Promise<Row[]> {
    return this.prepared(sql, (statement) => keys.flatMap((key) => statement.all(...values, key) as Row[]));
  }

  run(sql: string, values: Value[] = []): Promise<void> {
    return this.prepared(sql, (statement) => void statement.run(...values));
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
      await this.prepared(sql, (statement) => {
        for (; start + size <= rows.length; start += size)
          statement.run(...([] as Value[]).concat(...rows.slice(start, start + size)));
      });
    }
  }

  private prepared<Result>(
    sql: string,
    use: (statement: Sqlite.Statement<Value[]>) => Result,
  ): Promise<Result> {
    return withConnection(this.knex, (connection: Sqlite.Database) => {
      let cache = this.statements.get(connection);
      if (!cache) this.statements.set(connection, (cache = new LRUCache({ max: 200 })));
      let statement = cache.get(sql);
      if (!statement) {
        cache.set(sql, (statement = connection.prepare<Value[]>(sql)));
        if (statement.reader) statement.raw();
      }
      return use(statement);
    });
  }
}

const MYSQL_ROWS_PER_STATEMENT = 2000;
/** Escaping can double it, and `max_allowed_packet` is 16 MB on MariaDB. */
const MYSQL_BYTES_PER_STATEMENT = 2_000_000;

export class MysqlSql implements Sql {
  constructor(private readonly knex: Knex) {}

  rows<Row extends unknown[]>(sql: string, values: Value[] = []): Promise<Row[]> {
    return this.query(sql, values);
  }

  async rowsIn<Row extends unknown[]>(sql: string, values: Value[], keys: Value[]): Promise<Row[]> {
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

  private query<Result>(sql: string, values: (Value | Value[] | Value[][])[]): Promise<Result> {
    return withConnection(
      this.knex,
      (connection: Connection) =>
        new Promise<Result>((resolve, reject) => {
          connection.query({ sql, values, rowsAsArray: true }, (error, result) =>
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

import Sqlite from 'better-sqlite3';
import createKnex from 'knex';
import { knexConfig } from '../../../platform/database/connection.js';
import { SQLITE_APPLICATION_ID, runMigrations } from '../../../platform/database/migrate.js';
import { INTERNAL_TABLES, type Row, type Store, quoted } from './store.js';

export class SqliteStore implements Store {
  private readonly file: Sqlite.Database;
  private triggers: { name: string; sql: string }[] = [];

  constructor(private readonly path: string) {
    this.file = new Sqlite(path, { fileMustExist: true });
  }

  tables(): Promise<string[]> {
    const names = this.values<string>("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name");
    return Promise.resolve(names.filter((name) => !INTERNAL_TABLES.test(name)));
  }

  columns(table: string): Promise<string[]> {
    return Promise.resolve(this.values('SELECT name FROM pragma_table_info(?)', table));
  }

  migrations(): Promise<string[]> {
    const names = this.has('knex_migrations') ? this.values<string>('SELECT name FROM knex_migrations') : [];
    return Promise.resolve(names.sort());
  }

  count(table: string): Promise<number> {
    return Promise.resolve(this.values<number>(`SELECT COUNT(*) FROM ${quoted(table)}`)[0]!);
  }

  rows(table: string, columns: string[]): Iterable<Row> {
    return this.file
      .prepare<[], Row>(`SELECT ${columns.map(quoted).join()} FROM ${quoted(table)}`)
      .raw()
      .iterate();
  }

  lastIds(): Promise<Map<string, number>> {
    const rows = this.file.prepare<[], [string, number]>('SELECT name, seq FROM sqlite_sequence').raw().all();
    return Promise.resolve(new Map(rows.filter(([name]) => !INTERNAL_TABLES.test(name))));
  }

  beginSnapshot(): Promise<void> {
    this.file.exec('BEGIN; SELECT COUNT(*) FROM sqlite_master');
    return Promise.resolve();
  }

  async create(migrations: string[]): Promise<void> {
    const settings = { DB_DRIVER: 'sqlite', DB_SQLITE_PATH: this.path, DB_MYSQL_URL: undefined } as const;
    const knex = createKnex(knexConfig(settings, 'reader'));
    await knex.transaction((tx) => runMigrations(tx, migrations)).finally(() => knex.destroy());

    // Out of WAL mode the file stands alone, and can be read from a read-only disk.
    this.file.exec(`PRAGMA application_id = ${SQLITE_APPLICATION_ID}; PRAGMA journal_mode = DELETE`);
    this.file.exec('PRAGMA foreign_keys = OFF; PRAGMA cache_size = -65536; BEGIN');
    this.triggers = this.file
      .prepare<[], { name: string; sql: string }>(
        "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'",
      )
      .all();
    for (const { name } of this.triggers) this.file.exec(`DROP TRIGGER ${quoted(name)}`);
    for (const table of await this.tables()) this.file.exec(`DELETE FROM ${quoted(table)}`);
  }

  insert(table: string, columns: string[], rows: Row[]): Promise<void> {
    const statement = this.file.prepare<Row>(
      `INSERT INTO ${quoted(table)} (${columns.map(quoted).join()}) VALUES (${columns.map(() => '?').join()})`,
    );
    for (const row of rows) statement.run(...row);
    return Promise.resolve();
  }

  commit(lastIds: Map<string, number>): Promise<void> {
    for (const [table, lastId] of lastIds) {
      this.file.prepare('DELETE FROM sqlite_sequence WHERE name = ?').run(table);
      this.file.prepare('INSERT INTO sqlite_sequence (name, seq) VALUES (?, ?)').run(table, BigInt(lastId));
    }
    for (const { sql } of this.triggers) this.file.exec(sql);
    this.file.exec('COMMIT');
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.file.close();
    return Promise.resolve();
  }

  private has(table: string): boolean {
    return this.values('SELECT name FROM sqlite_master WHERE name = ?', table).length > 0;
  }

  private values<Value>(sql: string, ...values: string[]): Value[] {
    return this.file
      .prepare<string[], Value>(sql)
      .pluck()
      .all(...values);
  }
}

import createKnex, { type Knex } from 'knex';
import type { Connection } from 'mysql2';
import { type DatabaseSettings, knexConfig } from '../../../platform/database/connection.js';
import { UNFINISHED_COPY, appliedMigrations, runMigrations } from '../../../platform/database/migrate.js';
import { MysqlSql } from '../../../platform/database/sql.js';
import { requirePrivileges } from './mysql-privileges.js';
import { INTERNAL_TABLES, type Row, type Store, quoted } from './store.js';

interface Pool {
  acquireConnection(): Promise<Connection>;
  releaseConnection(connection: Connection): unknown;
}

export class MysqlStore implements Store {
  private readonly knex: Knex;
  private readonly sql: MysqlSql;

  constructor(settings: DatabaseSettings) {
    let opened = false;
    // A second connection would silently go on without the first one's snapshot and session.
    function afterCreate(connection: Connection, done: (error: unknown, connection: unknown) => void): void {
      if (opened) connection.destroy();
      done(opened ? new Error('The connection to MySQL was lost.') : null, connection);
      opened = true;
    }
    this.knex = createKnex({ ...knexConfig(settings, 'reader'), pool: { min: 1, max: 1, afterCreate } });
    this.sql = new MysqlSql(this.knex);
  }

  async tables(): Promise<string[]> {
    return (await this.everyTable()).filter((name) => !INTERNAL_TABLES.test(name));
  }

  columns(table: string): Promise<string[]> {
    return this.sql.column<string>(
      `SELECT column_name FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = ?
       AND COALESCE(generation_expression, '') = '' ORDER BY ordinal_position`,
      [table],
    );
  }

  migrations(): Promise<string[]> {
    return appliedMigrations(this.knex);
  }

  count(table: string): Promise<number> {
    return this.sql.scalar<number>(`SELECT COUNT(*) FROM ${quoted(table)}`);
  }

  async *rows(table: string, columns: string[]): AsyncIterable<Row> {
    const pool = this.knex.client as Pool;
    const connection = await pool.acquireConnection();
    const sql = `SELECT ${columns.map(quoted).join()} FROM ${quoted(table)}`;
    // A prepared statement sends a double as its bits. As text, the driver may read it one digit off.
    const stream = connection.execute({ sql, rowsAsArray: true }).stream({ highWaterMark: 64 });
    const fail = (error: Error): unknown => stream.destroy(error);
    connection.on('error', fail);
    try {
      yield* stream as AsyncIterable<Row>;
    } finally {
      connection.off('error', fail);
      if (!stream.readableEnded) connection.destroy();
      pool.releaseConnection(connection);
    }
  }

  /** Not from information_schema, where MySQL 8 keeps this figure for a day. */
  async lastIds(): Promise<Map<string, number>> {
    const lastIds = new Map<string, number>();
    for (const table of await this.tables()) {
      const row = await this.sql.one<{ 'Create Table': string }>(`SHOW CREATE TABLE ${quoted(table)}`);
      const next = /^\).* AUTO_INCREMENT=(\d+)/m.exec(row['Create Table'])?.[1];
      if (next) lastIds.set(table, Number(next) - 1);
    }
    return lastIds;
  }

  async beginSnapshot(): Promise<void> {
    await this.sql.run('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await this.sql.run('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
  }

  async serverVariables(): Promise<Map<string, string>> {
    const rows = await this.sql.rows<{ Variable_name: string; Value: string }>('SHOW GLOBAL VARIABLES');
    return new Map(rows.map((row) => [row.Variable_name, row.Value]));
  }

  /** Whether the tables are the remains of a copy that was interrupted. */
  async isUnfinished(): Promise<boolean> {
    return (await this.everyTable()).includes(UNFINISHED_COPY);
  }

  /** To be asked before `replace`, which cannot be taken back. */
  requirePrivileges(): Promise<void> {
    return requirePrivileges(this.sql);
  }

  /** Drops every table, and lets `fill` make new ones. Unless that succeeds, no server will start on them. */
  async replace<Result>(fill: () => Promise<Result>): Promise<Result> {
    await this.sql.run(`CREATE TABLE IF NOT EXISTS ${UNFINISHED_COPY} (id int PRIMARY KEY)`);
    await this.sql.run('SET foreign_key_checks = 0');
    for (const table of await this.everyTable()) {
      if (table !== UNFINISHED_COPY) await this.sql.run(`DROP TABLE ${quoted(table)}`);
    }
    await this.sql.run('SET foreign_key_checks = 1');
    const result = await fill();
    await this.sql.run(`DROP TABLE ${UNFINISHED_COPY}`);
    return result;
  }

  async create(migrations: string[]): Promise<void> {
    await runMigrations(this.knex, migrations);
    await this.sql.run("SET foreign_key_checks = 0, sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO'");
    // Unlike DELETE, TRUNCATE does not meet the triggers of append-only tables.
    for (const table of await this.tables()) {
      if ((await this.count(table)) > 0) await this.sql.run(`TRUNCATE ${quoted(table)}`);
    }
  }

  insert(table: string, columns: string[], rows: Row[]): Promise<void> {
    return this.sql.insert(quoted(table), columns.map(quoted), rows);
  }

  async commit(lastIds: Map<string, number>): Promise<void> {
    for (const [table, lastId] of lastIds) {
      await this.sql.run(`ALTER TABLE ${quoted(table)} AUTO_INCREMENT = ?`, [lastId + 1]);
    }
  }

  close(): Promise<void> {
    return this.knex.destroy();
  }

  private async everyTable(): Promise<string[]> {
    const names = await this.sql.column<string>(
      "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE'",
    );
    return names.sort();
  }
}

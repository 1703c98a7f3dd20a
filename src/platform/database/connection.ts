import { closeSync, mkdirSync, openSync } from 'node:fs';
import type { Socket } from 'node:net';
import { dirname } from 'node:path';
import type Sqlite from 'better-sqlite3';
import type { Knex } from 'knex';
import type { Connection } from 'mysql2';
import type { Settings } from '../settings/settings.js';
import { mysqlConnection } from './mysql-connection.js';

export type DatabaseSettings = Pick<Settings, 'DB_DRIVER' | 'DB_SQLITE_PATH' | 'DB_MYSQL_URL'>;
export type Driver = Settings['DB_DRIVER'];

/** How long a request waits for a connection or for the write lock, before it is answered 503. */
export const DATABASE_WAIT_MS = 5000;

/** A MySQL server that hangs or is cut off closes nothing. After this much silence, a connection is given up. */
const MYSQL_SILENCE_MS = { reader: 30_000, writer: 10_000 };

const silent = (): void => undefined;

/** A writer has one connection: writes take turns anyway. */
export function knexConfig(settings: DatabaseSettings, use: 'reader' | 'writer'): Knex.Config {
  return {
    ...(settings.DB_DRIVER === 'sqlite'
      ? sqliteConfig(settings.DB_SQLITE_PATH, use)
      : mysqlConfig(settings, use)),
    acquireConnectionTimeout: DATABASE_WAIT_MS,
    // Otherwise errors carry the bound values.
    compileSqlOnError: false,
    // Knex would print to standard output; its errors reach our callers anyway.
    log: { warn: silent, error: silent, deprecate: silent, debug: silent },
  };
}

function sqliteConfig(filename: string, use: 'reader' | 'writer'): Knex.Config {
  function afterCreate(
    connection: Sqlite.Database,
    done: (error: unknown, connection: unknown) => void,
  ): void {
    try {
      connection.pragma('journal_mode = WAL');
      connection.pragma('synchronous = FULL');
      connection.pragma('foreign_keys = ON');
      // Fewer, larger checkpoints write a page that changes often only once, but each holds writes up longer.
      connection.pragma('wal_autocheckpoint = 7000');
      connection.pragma(`journal_size_limit = ${128 * 1024 * 1024}`);
      // A statement's own journal would otherwise spill into a file.
      if (use === 'writer') connection.pragma('temp_store = MEMORY');
      // SQLite would wait for the write lock by blocking the thread; `Database` waits without.
      if (use === 'writer') connection.pragma('busy_timeout = 0');
      done(null, connection);
    } catch (error) {
      connection.close();
      done(error, connection);
    }
  }
  return {
    client: 'better-sqlite3',
    connection: { filename },
    useNullAsDefault: true,
    pool: { min: 1, max: 1, afterCreate },
  };
}

function mysqlConfig(settings: DatabaseSettings, use: 'reader' | 'writer'): Knex.Config {
  function afterCreate(
    connection: Connection & { stream: Socket },
    done: (error: unknown, connection: unknown) => void,
  ): void {
    connection.stream.setTimeout(MYSQL_SILENCE_MS[use], () => connection.stream.destroy());
    if (use === 'reader') return done(null, connection);
    // A writer whose machine vanishes must not keep the write lock: the server drops an idle one, and rolls back.
    const limits = 'SET innodb_lock_wait_timeout = 2, wait_timeout = 15';
    connection.query(limits, (error) => done(error, connection));
  }
  return {
    client: 'mysql2',
    connection: mysqlConnection(settings.DB_MYSQL_URL ?? '', DATABASE_WAIT_MS - 1000),
    pool: {
      min: 0,
      max: use === 'writer' ? 1 : 10,
      idleTimeoutMillis: MYSQL_SILENCE_MS[use] / 2,
      afterCreate,
    },
  };
}

/** SQLite gives its side files the mode of the main one, so that is made here, private from the start. */
export function createSqliteFile(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    // Only ever a new file: closing any descriptor of an open database would drop this process's locks on it.
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

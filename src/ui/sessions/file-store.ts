import { closeSync, openSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import type { Clock } from '../../platform/time/clock.js';
import { type Store, StoreUnavailable } from './store.js';

type Values = Record<string, string | number>;

const INSERT = 'INTO entries VALUES (:key, :value, :now + :ttlMs)';
const LIVE = 'key = :key AND expires_at > :now';

/** Sessions in a small SQLite file, separate from the API's database. */
export class FileStore implements Store {
  private readonly db: Sqlite.Database;

  constructor(
    path: string,
    private readonly clock: Clock,
  ) {
    closeSync(openSync(path, 'a', 0o600));
    this.db = new Sqlite(path, { timeout: 1000 });
    this.db.pragma('journal_mode = WAL');
    // Every page view writes, on the thread that also serves the API, so a write must not wait for an fsync.
    this.db.pragma('synchronous = NORMAL');
    this.db.exec(`
      CREATE TABLE IF NOT EXISTS entries (key TEXT PRIMARY KEY, value TEXT NOT NULL, expires_at INTEGER NOT NULL);
      CREATE INDEX IF NOT EXISTS entries_by_expiry ON entries (expires_at)`);
  }

  get(key: string): Promise<string | undefined> {
    return this.run(`SELECT value FROM entries WHERE ${LIVE}`, { key });
  }

  take(key: string): Promise<string | undefined> {
    return this.run(`DELETE FROM entries WHERE ${LIVE} RETURNING value`, { key });
  }

  async set(key: string, value: string, ttlMs: number): Promise<void> {
    await this.prune();
    await this.run(`INSERT OR REPLACE ${INSERT}`, { key, value, ttlMs });
  }

  async claim(key: string, value: string, ttlMs: number): Promise<boolean> {
    await this.prune();
    return (await this.run(`INSERT OR IGNORE ${INSERT} RETURNING value`, { key, value, ttlMs })) === value;
  }

  async release(key: string, value: string): Promise<void> {
    await this.run('DELETE FROM entries WHERE key = :key AND value = :value', { key, value });
  }

  async extend(key: string, ttlMs: number): Promise<void> {
    await this.run(`UPDATE entries SET expires_at = :now + :ttlMs WHERE ${LIVE}`, { key, ttlMs });
  }

  close(): void {
    this.db.close();
  }

  private prune(): Promise<unknown> {
    return this.run('DELETE FROM entries WHERE expires_at <= :now', {});
  }

  private run(sql: string, values: Values): Promise<string | undefined> {
    try {
      const statement = this.db.prepare<Values, { value: string }>(sql);
      const bound = { ...values, now: this.clock.now() };
      if (statement.reader) return Promise.resolve(statement.all(bound)[0]?.value);
      statement.run(bound);
      return Promise.resolve(undefined);
    } catch (cause) {
      return Promise.reject(new StoreUnavailable(`The session file cannot be used: ${String(cause)}`));
    }
  }
}

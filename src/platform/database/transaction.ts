import type { Knex } from 'knex';
import type { Driver } from './connection.js';
import type { Sql } from './sql.js';

/** Somewhere to read from: the database, or a transaction with its own writes. */
export interface Queryable {
  readonly driver: Driver;
  readonly knex: Knex;
  readonly sql: Sql;
}

/** What the rows of `changes` are about. */
export type Topic =
  /** A token or its owner: cached credentials are stale. */
  | 'credentials'
  /** A policy, a category, or a feed's own record. */
  | 'policies'
  /** Scores that new reports raised. */
  | 'reports'
  /** Scores that changed in any other way. */
  | 'rescored'
  | 'manual-blocks'
  | 'allowlist'
  | 'feed-entries'
  /** A wrong clock is right again: what expired by it must be read afresh. */
  | 'clock';

export type Sequence = 'change' | 'report' | 'address';

/**
 * A write transaction. It holds the one write lock of the installation, which on MySQL is the row of
 * `sequences`. So on both engines, what it reads stays true until it commits, writers cannot deadlock, and ids
 * commit in order. Keep it short, and never wait in it for anything but the database.
 */
export class Transaction implements Queryable {
  readonly topics = new Set<Topic>();
  private readonly changes: [id: number, topic: Topic, payload: string, at: number][] = [];
  private drewIds = false;

  private constructor(
    readonly driver: Driver,
    readonly knex: Knex,
    readonly sql: Sql,
    /** The time of everything that it writes. */
    readonly now: number,
    private readonly lastIds: Record<Sequence, number>,
  ) {}

  static async begin({ driver, knex, sql }: Queryable, now: () => number): Promise<Transaction> {
    // In SQLite a write that matches no row takes the lock, before any read can pin an old snapshot.
    if (driver === 'sqlite') await sql.run('UPDATE sequences SET id = id WHERE 0');
    const lastIds = await sql.one<Record<Sequence, number>>(
      `SELECT last_change_id AS \`change\`, last_report_id AS report, last_address_id AS address
        FROM sequences WHERE id = 1${driver === 'mysql' ? ' FOR UPDATE' : ''}`,
    );

    return new Transaction(driver, knex, sql, now(), lastIds);
  }

  lastId(sequence: Sequence): number {
    return this.lastIds[sequence];
  }

  nextId(sequence: Sequence): number {
    this.drewIds = true;
    return ++this.lastIds[sequence];
  }

  /** Tells every process, this one included, what changed. */
  announce(topic: Topic, payload: unknown = null): void {
    this.topics.add(topic);
    this.changes.push([this.nextId('change'), topic, JSON.stringify(payload), this.now]);
  }

  async finish(): Promise<void> {
    if (!this.drewIds) return;
    await this.sql.insert('changes', ['id', 'topic', 'payload', 'created_at'], this.changes);
    await this.sql.run('UPDATE sequences SET last_change_id = ?, last_report_id = ?, last_address_id = ?', [
      this.lastIds.change,
      this.lastIds.report,
      this.lastIds.address,
    ]);
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import createKnex, { type Knex } from 'knex';
import { BoundedMutex } from '../bounded-mutex.js';
import type { Clock } from '../time/clock.js';
import {
  DATABASE_WAIT_MS,
  type DatabaseSettings,
  type Driver,
  createSqliteFile,
  knexConfig,
} from './connection.js';
import { isContention } from './faults.js';
import { MysqlSql, type Sql, SqliteSql, type StatementCache } from './sql.js';
import { type Queryable, type Topic, Transaction } from './transaction.js';

type CommitListener = (topics: ReadonlySet<Topic>) => Promise<void> | undefined;

/** `knex` and `sql` are for reading. Every write goes through `transaction`. */
export class Database implements Queryable {
  readonly driver: Driver;
  readonly knex: Knex;
  readonly sql: Sql;
  /** For whoever writes on another connection of this process. */
  readonly writeLock = new BoundedMutex();
  private readonly writer: Knex;
  private readonly statements: StatementCache = new WeakMap();
  private readonly listeners = new Set<CommitListener>();

  constructor(
    readonly settings: DatabaseSettings,
    private readonly clock: Clock,
    /** For the thread that writes reports to SQLite: see `inTransaction`. */
    private readonly lean = false,
  ) {
    this.driver = settings.DB_DRIVER;
    if (this.driver === 'sqlite') createSqliteFile(settings.DB_SQLITE_PATH);
    this.knex = createKnex(knexConfig(settings, 'reader'));
    this.writer = createKnex(knexConfig(settings, 'writer'));
    this.sql = this.sqlOn(this.knex);
  }

  /**
   * Commits all of `work` or none, and resolves once this process's own caches and lists have followed.
   * `work` may run more than once, and must not start another transaction.
   */
  async transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const attempt = async (knex: Knex): Promise<[Result, Set<Topic>]> => {
      const link = { driver: this.driver, knex, sql: this.sqlOn(knex) };
      const tx = await Transaction.begin(link, () => this.clock.now());
      const result = await work(tx);
      await tx.finish();
      return [result, tx.topics];
    };
    const [result, topics] = await this.writeLock.run(() => this.retrying(attempt));
    await this.committed(topics);
    return result;
  }

  /** A transaction without the write lock of `sequences`, for the migrations that create it. */
  async retrying<Result>(
    attempt: (knex: Knex) => Promise<Result>,
    waitMs = DATABASE_WAIT_MS,
  ): Promise<Result> {
    const deadline = performance.now() + waitMs;
    for (;;) {
      let cause: unknown;
      try {
        return await this.inTransaction((knex) =>
          attempt(knex).catch((error: unknown) => {
            throw (cause = error);
          }),
        );
      } catch (error) {
        // When the engine has already rolled back, Knex reports its own failed ROLLBACK instead of the cause.
        if (!isContention(cause ?? error) || performance.now() > deadline) throw cause ?? error;
        await sleep(1 + Math.random() * 3);
      }
    }
  }

  onCommit(listener: CommitListener): void {
    this.listeners.add(listener);
  }

  async committed(topics: ReadonlySet<Topic>): Promise<void> {
    if (topics.size > 0) await Promise.all([...this.listeners].map(async (listener) => listener(topics)));
  }

  async close(): Promise<void> {
    await this.knex.destroy();
    await this.writer.destroy();
  }

  /**
   * Knex makes a whole new client for each transaction, which costs a commit of reports a tenth of its time. The
   * lean way needs a pool of one, and work that leaves no query running when it fails.
   */
  private async inTransaction<Result>(attempt: (knex: Knex) => Promise<Result>): Promise<Result> {
    if (!this.lean) return this.writer.transaction(attempt);
    const sql = this.sqlOn(this.writer);
    try {
      await sql.run('BEGIN');
      const result = await attempt(this.writer);
      await sql.run('COMMIT');
      return result;
    } catch (error) {
      // After some errors SQLite has rolled back by itself.
      await sql.run('ROLLBACK').catch(() => undefined);
      throw error;
    }
  }

  private sqlOn(knex: Knex): Sql {
    return this.driver === 'sqlite' ? new SqliteSql(knex, this.statements) : new MysqlSql(knex);
  }
}

import { setImmediate } from 'node:timers/promises';
import type { Logger } from '../logging/logger.js';
import { MINUTE } from '../time/clock.js';
import { PeriodicTask } from '../time/periodic-task.js';
import type { Database } from './database.js';
import { lastId } from './sequences.js';
import type { Topic } from './transaction.js';

export interface Change {
  topic: Topic;
  payload: unknown;
}

/** Something in memory that mirrors the database. Its methods never run at the same time. */
export interface Mirror {
  readonly name: string;
  readonly topics: readonly Topic[];
  /** Reads everything afresh: at the start, and after missing changes. */
  reload(): Promise<void>;
  /** Called at every poll of the table, even with no changes. It may be given changes that it has already seen. */
  apply(changes: Change[]): Promise<void>;
}

const POLL_MS = 100;
const CHANGES_PER_READ = 100;
const KEEP_CHANGES_MS = 2 * MINUTE;

/** Keeps a mirror up with the `changes` table, whoever writes to it. */
export class ChangeFollower {
  private readonly task: PeriodicTask;
  private lastSeenId: number | undefined;
  private commits = 0;
  private commitsSeen = 0;
  private currentAt = -Infinity;

  constructor(
    private readonly db: Database,
    private readonly mirror: Mirror,
    log: Logger,
  ) {
    this.task = new PeriodicTask(`Following ${mirror.name}`, POLL_MS, () => this.poll(), log);
    db.onCommit((topics) => {
      const relevant = mirror.topics.filter((topic) => topics.has(topic));
      if (relevant.length === 0 || !this.task.active) return undefined;
      this.commits++;
      // Reports come by the thousand, and are picked up together at the next poll.
      return relevant.every((topic) => topic === 'reports') ? undefined : this.catchUp();
    });
  }

  /** Whether this process has committed something that the mirror does not show yet. */
  get behind(): boolean {
    return this.commitsSeen < this.commits;
  }

  /** How long ago the mirror was last known to be current, in milliseconds. */
  get lag(): number {
    return performance.now() - this.currentAt;
  }

  start(): void {
    this.task.start();
  }

  stop(): Promise<void> {
    return this.task.stop();
  }

  catchUp(): Promise<void> {
    return this.task.runNow();
  }

  private async poll(): Promise<void> {
    const startedAt = performance.now();
    const commits = this.commits;
    const newestId = await lastId(this.db, 'change');
    do {
      const batch = await this.readUpTo(newestId);
      await (batch ? this.mirror.apply(batch.changes) : this.mirror.reload());
      this.lastSeenId = batch?.throughId ?? newestId;
    } while (this.lastSeenId < newestId);
    this.currentAt = startedAt;
    this.commitsSeen = commits;
  }

  /** The next changes, or undefined if some are gone, or the database was put back to an earlier state. */
  private async readUpTo(newestId: number): Promise<{ changes: Change[]; throughId: number } | undefined> {
    const after = this.lastSeenId;
    if (after === undefined || after > newestId) return undefined;
    if (after === newestId) return { changes: [], throughId: newestId };
    const { topics } = this.mirror;
    const rows = await this.db.sql.rows<{ id: number; topic: Topic; payload: string }>(
      `SELECT id, topic, payload FROM changes WHERE id > ? AND id <= ? AND topic IN (${topics.map(() => '?').join()})
       ORDER BY id LIMIT ${CHANGES_PER_READ}`,
      [after, newestId, ...topics],
    );
    if (!(await this.db.sql.first('SELECT id FROM changes WHERE id = ?', [after + 1]))) return undefined;
    return {
      changes: rows.map(({ topic, payload }) => ({ topic, payload: JSON.parse(payload) as unknown })),
      throughId: rows.length === CHANGES_PER_READ ? rows.at(-1)!.id : newestId,
    };
  }
}

/** Removes, oldest first, the changes that every follower has had time to see. A later one reloads instead. */
export async function pruneChanges(db: Database, now: number): Promise<void> {
  for (;;) {
    const oldest = await db.sql.rows<{ id: number; created_at: number }>(
      'SELECT id, created_at FROM changes ORDER BY id LIMIT 500',
    );
    const expired = oldest.findLast(({ created_at }) => created_at < now - KEEP_CHANGES_MS);
    if (!expired) return;
    await db.transaction((tx) => tx.sql.run('DELETE FROM changes WHERE id <= ?', [expired.id]));
    await setImmediate();
  }
}

import { boundedCache } from '../bounded-cache.js';
import type { Logger } from '../logging/logger.js';
import { type Clock, SECOND } from '../time/clock.js';
import { PeriodicTask } from '../time/periodic-task.js';
import type { Database } from './database.js';
import type { Transaction } from './transaction.js';

const FLUSH_MS = 500;
const KEYS_PER_TRANSACTION = 200;

/** Records when something was last used, off the request's path. A crash loses the last moments. */
export class WriteBehind<Key extends string | number> {
  /** The times leave the clock's jumps out, so that one which is written after a jump moves with it. */
  private readonly pending = new Map<Key, number>();
  private readonly noted = boundedCache<Key, number>(50_000);
  private readonly task: PeriodicTask;

  constructor(
    name: string,
    private readonly write: (tx: Transaction, key: Key, usedAt: number) => Promise<unknown>,
    private readonly deps: { db: Database; clock: Clock; log: Logger },
    /** A key that is in constant use is written this often. */
    private readonly resolutionMs = 10 * SECOND,
  ) {
    this.task = new PeriodicTask(`Recording ${name}`, FLUSH_MS, () => this.writePending(), deps.log);
  }

  note(key: Key): void {
    const now = this.deps.clock.now();
    // The clock may have been set back since.
    if (Math.abs(now - (this.noted.get(key) ?? -Infinity)) < this.resolutionMs) return;
    this.noted.set(key, now);
    this.pending.set(key, now - (this.deps.clock.jumped ?? 0));
  }

  start(): void {
    this.task.start();
  }

  flush(): Promise<void> {
    return this.task.runNow();
  }

  async stop(): Promise<void> {
    await this.task.stop();
    await this.flush();
  }

  private async writePending(): Promise<void> {
    const entries = [...this.pending];
    for (let start = 0; start < entries.length; start += KEYS_PER_TRANSACTION) {
      const part = entries.slice(start, start + KEYS_PER_TRANSACTION);
      await this.deps.db.transaction(async (tx) => {
        for (const [key, usedAt] of part) await this.write(tx, key, usedAt + (this.deps.clock.jumped ?? 0));
      });
      for (const [key, usedAt] of part) if (this.pending.get(key) === usedAt) this.pending.delete(key);
    }
  }
}

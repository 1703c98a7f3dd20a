import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Database } from '../../platform/database/database.js';
import { DatabaseUnavailable } from '../../platform/database/faults.js';
import type { Clock } from '../../platform/time/clock.js';
import { storeSubmissions } from './store.js';
import type { Outcome, Submission } from './submission.js';
import type { ThreadAnswer, ThreadRequest } from './thread.js';

export interface ReportWriter {
  /** Commits a group. It is called for one group at a time. */
  write(submissions: Submission[]): Promise<Outcome[]>;
  /** Does ahead of time what the first write would have to wait for. */
  prepare?(): void;
  close(): Promise<void>;
}

export function createReportWriter(db: Database, clock: Clock): ReportWriter {
  if (db.driver === 'sqlite') return new ThreadWriter(db, clock);
  return {
    write: (submissions) => db.transaction((tx) => storeSubmissions(tx, submissions)),
    close: () => Promise.resolve(),
  };
}

/** While its thread commits one group, this one reads the requests of the next and serves lists. */
class ThreadWriter implements ReportWriter {
  private worker: Worker | undefined;

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async write(submissions: Submission[]): Promise<Outcome[]> {
    const [answer] = (await this.db.writeLock.run(() => {
      const worker = (this.worker ??= this.spawn());
      worker.postMessage({ now: this.clock.now(), submissions } satisfies ThreadRequest);
      return once(worker, 'message');
    })) as [ThreadAnswer];
    if ('failure' in answer) {
      const error = answer.outage ? new DatabaseUnavailable(answer.failure) : new Error(answer.failure);
      // Where it failed in the thread says more than where the answer arrived.
      error.stack = answer.stack ?? error.stack;
      throw error;
    }
    await this.db.committed(new Set(['reports']));
    return answer.outcomes;
  }

  prepare(): void {
    this.worker ??= this.spawn();
  }

  async close(): Promise<void> {
    if (!this.worker) return;
    this.worker.postMessage('close' satisfies ThreadRequest);
    await once(this.worker, 'exit');
  }

  private spawn(): Worker {
    const { DB_DRIVER, DB_SQLITE_PATH } = this.db.settings;
    const worker = new Worker(new URL('thread.js', import.meta.url), {
      workerData: { DB_DRIVER, DB_SQLITE_PATH },
    });
    // The write in progress fails with the same error, and the next one starts a new thread.
    worker.on('error', () => (this.worker = undefined));
    return worker;
  }
}
